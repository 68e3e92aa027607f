"""Bytes to text, numbers, CSV and TOML, and back."""
