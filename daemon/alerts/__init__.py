"""What calls for an alert, and the list of alerts."""
