"""The two hull models, booklet tables and exact geometry, behind one interface."""
