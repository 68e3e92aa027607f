"""Slow calculations, kept off the cycle."""
