"""The tables in which the problem is entered."""
