"""The data folder and its JSON files."""
