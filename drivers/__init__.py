"""Bytes to timestamped readings. Nothing here knows about stability."""
