"""Read each kind of table. No filled row is left out without an error or a notice."""
