"""Stating a machine's problem: each joint's kits, their ties, and what an order comes to."""
