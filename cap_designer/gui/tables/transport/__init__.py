"""The tables of what travels: products and their routes, groups, and means of transport."""
