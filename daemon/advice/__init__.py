"""Cross-checks and forecasts, run after each cycle."""
