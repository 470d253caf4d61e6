"""A whole link: two ends, their nuts and a body."""
