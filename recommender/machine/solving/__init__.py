"""Solving a machine's problem. `minimising` leads, and the others are its steps."""
