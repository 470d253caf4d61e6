"""A body that links hold, and what a machine's joints keep of it."""
