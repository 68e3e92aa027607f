"""The inclining test in service, whether it is guided or recognised in a ballast transfer."""
