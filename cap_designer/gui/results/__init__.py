"""The right side of the window: the plan, its figures and the front."""
