"""Cells, styles and pages, and writing them as an .xlsx file."""
