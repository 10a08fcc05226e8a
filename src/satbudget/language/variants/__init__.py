"""Building a mission from others: `extends` and `remove`, the catalogue, and a pack's figures."""
