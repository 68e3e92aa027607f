"""What people and other systems can ask of the monitor."""
