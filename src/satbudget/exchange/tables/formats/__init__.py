"""One reader for each file format, each giving a plain grid of cells."""
