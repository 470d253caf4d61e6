"""The one sequence that answers for any assembly."""
