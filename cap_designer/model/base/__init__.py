"""Errors, checked numbers and names, limits, points and boxes."""
