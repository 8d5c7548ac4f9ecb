"""MISS+ for plans over periods: what it adds to the engine for gaps."""
