"""Each edit of a project as a function that returns the new project."""
