"""What the window and the commands do with a project: search, keep the finds, import, save."""
