"""The left side of the window: the tables and fields in which the problem is entered."""
