"""Units: the one pint registry, parsing and printing."""
