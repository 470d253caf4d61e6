"""What a user asks: a duty, a link or a machine."""
