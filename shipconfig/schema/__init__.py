"""The keys of each file, with their bounds."""
