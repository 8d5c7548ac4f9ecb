"""The left side of the window: the tabs and fields in which the problem is entered."""
