"""The project file: its records, and reading and writing them."""
