"""The space environment."""
