"""Reports that print on A4."""
