"""Read the facilities: their sizes, their places today and their prices."""
