"""Settle which column of a table holds what."""
