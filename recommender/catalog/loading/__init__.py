"""From tables and their catalog.toml to columns of parts."""
