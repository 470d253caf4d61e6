"""Geometry files: reading them, their forces, and the joints that those give."""
