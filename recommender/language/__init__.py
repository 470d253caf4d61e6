"""Expressions over ranges and columns. It knows nothing of what they are about."""
