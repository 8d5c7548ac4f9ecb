"""Planners' own tables: files become sheets, tables are found in them, and read as a problem."""
