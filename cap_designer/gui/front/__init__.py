"""Below the plan: the front of layouts, and what the shown one costs."""
