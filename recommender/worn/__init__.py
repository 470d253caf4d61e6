"""From a list of worn parts to an order."""
