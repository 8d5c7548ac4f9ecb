"""The plan and the front, painted once for the screen and for files."""
