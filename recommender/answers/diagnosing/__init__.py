"""What to say when nothing passes."""
