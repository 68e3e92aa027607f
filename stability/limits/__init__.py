"""The loading limits: draught, trim, heel, filling and clearances."""
