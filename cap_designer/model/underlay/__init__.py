"""The building's drawing, and how it lies under the plan."""
