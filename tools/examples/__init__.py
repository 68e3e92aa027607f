"""Writes the fictitious example ships in shipconfig/examples: `make examples`."""
