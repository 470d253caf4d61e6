"""Drawings, charts and graphs."""
