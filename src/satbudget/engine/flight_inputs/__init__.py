"""Connecting the flight to the mission: the inputs of its model, and its conditions."""
