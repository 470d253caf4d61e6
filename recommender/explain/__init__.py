"""Why parts were ruled out, and what to change when nothing fits."""
