"""Repeated runs, quality measures and baselines."""
