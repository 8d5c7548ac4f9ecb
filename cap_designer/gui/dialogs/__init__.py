"""The small dialogs: a prompt, the file choosers and the Help boxes."""
