"""Sentences as data: their figures, their ways out, notices and errors."""
