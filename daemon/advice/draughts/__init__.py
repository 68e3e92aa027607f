"""The continuous draught survey: whether she floats as her entered condition says."""
