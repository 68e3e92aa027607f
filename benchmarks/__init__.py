"""Measurements too long or too dependent on the machine for the tests: `make benchmark`."""
