"""Command and data handling."""
