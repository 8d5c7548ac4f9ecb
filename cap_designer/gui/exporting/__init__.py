"""Exporting the shown layout from the window."""
