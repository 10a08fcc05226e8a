"""Entry capsules."""
