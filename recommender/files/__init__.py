"""Reading users' CSV, xlsx, TOML and JSON."""
