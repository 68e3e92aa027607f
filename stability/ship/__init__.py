"""Her fixed data: hull, spaces, windage, cranes, damage layout and strength limits."""
