"""A booklet's tables as CSV, read and written."""
