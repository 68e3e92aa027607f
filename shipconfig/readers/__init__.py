"""One reader for each file of a ship folder."""
