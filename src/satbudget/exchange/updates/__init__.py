"""Updating the requirements of a mission from a list, for `import --into`."""
