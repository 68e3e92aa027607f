"""Other loadings that she might really have. They can only take a pass away."""
