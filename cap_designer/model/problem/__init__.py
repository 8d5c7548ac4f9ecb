"""A plant with its rules, its objective and its money."""
