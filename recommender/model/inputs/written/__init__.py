"""Figures whose writing says more than a number does."""
