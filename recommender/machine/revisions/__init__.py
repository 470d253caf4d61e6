"""Reading an earlier bill, and telling what has changed since."""
