"""A whole machine's bill of materials."""
