"""What all editable tables share: cells, keys, the clipboard and undo."""
