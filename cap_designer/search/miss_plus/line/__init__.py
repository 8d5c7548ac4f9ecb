"""From a single line of all facilities to two rows: the starts that both engines use."""
