"""Rule files, checked and compiled into methods."""
