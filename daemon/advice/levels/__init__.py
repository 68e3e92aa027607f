"""The tank levels over time: their rates, the limit that they lead to, and leaks."""
