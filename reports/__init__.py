"""What people read: terminal output, drawings and printouts."""
