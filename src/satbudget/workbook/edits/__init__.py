"""Taking the edits that people made in a workbook back into the mission."""
