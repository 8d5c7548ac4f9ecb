"""Changing a layout or the hall on the plan: gestures, and the undo steps that they make."""
