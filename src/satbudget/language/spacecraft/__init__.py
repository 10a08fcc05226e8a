"""Reading the sections that describe one spacecraft: orbit, sites, hardware and operations."""
