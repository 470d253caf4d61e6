"""Where a rule finds its values: a duty, and one kit or many."""
