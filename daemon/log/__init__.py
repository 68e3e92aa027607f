"""The SQLite log: writing it, reading it back, and checking it at a start."""
