"""CAD models of parts, kits and links, as STEP files."""
