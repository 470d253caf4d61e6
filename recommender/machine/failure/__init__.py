"""Explaining why a machine has no order."""
