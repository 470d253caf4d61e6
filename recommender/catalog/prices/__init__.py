"""Price lists, currencies and each part's offers."""
