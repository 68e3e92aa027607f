"""From mesh files and offsets to sound solids."""
