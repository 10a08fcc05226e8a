"""The report as a Word file: `chapters/` gives its content, and the other modules lay it out."""
