"""Judging one kit, with its figures and its sentences."""
