"""Rule files as they are written: their shape, and how they lie over one another."""
