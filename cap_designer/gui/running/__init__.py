"""Running the solver without holding up the window."""
