"""Tables to columns, options to order codes, and price lists."""
