"""What all views share: the open project, what is selected in it, and the profile."""
