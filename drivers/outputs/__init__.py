"""What the ship's other systems are told: alert sentences and the Modbus map."""
