"""Which stretch of which aisle each facility goes to: the starts of a search in a hall."""
