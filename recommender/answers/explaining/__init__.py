"""Which rule ruled out which part."""
