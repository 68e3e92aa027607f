"""NMEA 0183 on a serial line, TCP or UDP."""
