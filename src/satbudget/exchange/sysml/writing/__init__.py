"""Exporting a mission as SysML v2 text."""
