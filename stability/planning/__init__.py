"""Conditions that are only being tried, and sequences of them."""
