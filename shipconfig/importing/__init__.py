"""Turns a booklet's tables and a yard's meshes into a ship folder, as import.toml directs."""
