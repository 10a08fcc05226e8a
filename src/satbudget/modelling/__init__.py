"""`@model` and its ports: how a typed function becomes a unit-checked model."""
