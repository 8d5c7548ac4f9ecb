"""What a plan is painted with, one kind of thing to a file."""
