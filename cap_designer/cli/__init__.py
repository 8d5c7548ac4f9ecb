"""The `cap-designer` command."""
