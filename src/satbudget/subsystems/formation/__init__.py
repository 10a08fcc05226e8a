"""Formation flying."""
