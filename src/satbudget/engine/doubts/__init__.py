"""Doubts: reasons not to trust a value or a comparison, which turn a pass into open."""
