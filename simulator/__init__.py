"""A ship with pumps and gauges that speaks real Modbus and NMEA: for the demo, training and tests."""
