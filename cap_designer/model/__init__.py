"""The problem, its rules, and the geometry and objectives of a layout."""
