"""A duty against the catalogue."""
