"""What the methods share: the problem as arrays, the layout code and the archive."""
