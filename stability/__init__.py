"""The calculation: a ship and a condition in, an assessment out. No file, clock or thread."""
