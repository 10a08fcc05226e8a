"""The charts of all reports and studies."""
