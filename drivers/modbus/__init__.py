"""Modbus as a client: TCP, RTU, RTU over TCP and ASCII."""
