"""Opening the building's drawing, placing it, and taking the hall from it."""
