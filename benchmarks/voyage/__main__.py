"""The exit status is 1 if the voyage misses a target."""

import sys

from benchmarks.voyage import main

sys.exit(0 if main(sys.argv[1:]) else 1)
