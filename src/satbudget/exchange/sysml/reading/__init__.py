"""Importing SysML v2 text."""
