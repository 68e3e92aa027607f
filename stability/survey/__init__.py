"""The test of the instrument against approved values."""
