"""From a condition to masses and centres."""
