"""The tables of a stability booklet."""
