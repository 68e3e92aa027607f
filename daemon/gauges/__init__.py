"""From readings to believed values, and to the live condition."""
