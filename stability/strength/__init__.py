"""Still-water shear force and bending moment.

A spread is an array of two rows: the mass aft of each station, and that mass's moment about x = 0.
"""
