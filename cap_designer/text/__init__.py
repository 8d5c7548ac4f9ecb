"""Figures, units, lists and plurals in words."""
