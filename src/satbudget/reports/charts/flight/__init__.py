"""The charts of a flight: its life, one day of it, and its ground track."""
