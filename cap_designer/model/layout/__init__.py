"""Measuring layouts, and comparing them."""
