"""The rule sets, one file for each rule."""
