"""Choosing kits with CP-SAT, for one joint or a whole machine."""
