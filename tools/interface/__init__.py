"""The parts of tools/list_interface.py. None names a module of the product that is free to move."""
