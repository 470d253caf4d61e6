"""Finding an order code, and reading one by its pattern."""
