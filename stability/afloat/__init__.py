"""How a loading floats: equilibrium, free surface and the GZ curve."""
