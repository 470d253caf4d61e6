"""Ranking the candidates, and choosing the best."""
