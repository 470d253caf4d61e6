"""The old part that a duty replaces, and how a new one differs."""
