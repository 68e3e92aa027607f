"""Makes tables, spaces, read-outs and conditions of the figures that were extracted."""
