"""Reading numbers, units, threads and money as people write them."""
