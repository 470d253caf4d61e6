"""Expressions, rule files and screening."""
