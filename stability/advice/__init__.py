"""Advice: checks of the entered figures against the ship, forecasts and proposals."""
