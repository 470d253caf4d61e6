"""Results as CSV and workbooks."""
