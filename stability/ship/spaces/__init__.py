"""Tanks and holds, described by a sounding table or by a solid."""
