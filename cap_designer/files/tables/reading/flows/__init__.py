"""The readers of each form of flow table."""
