"""Judging requirements from their checks, evidence, waivers and children."""
