"""A duty as the rules read it."""
