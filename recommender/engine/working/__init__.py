"""The formulas of a kit's checks, as they are shown."""
