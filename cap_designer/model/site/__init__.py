"""The building: its aisles and their rows, zones and gates, and the only distance."""
