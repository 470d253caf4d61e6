"""The `rodend` command."""
