"""Inputs, results, units and threads. No I/O."""
