"""Drawings of the building: reading them, and finding the hall in them."""
