"""The monitoring cycle: gauges to live condition to assessment to alerts and the log."""
