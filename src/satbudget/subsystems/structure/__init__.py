"""Structure and mass properties."""
