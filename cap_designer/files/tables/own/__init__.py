"""The sheets that CAP Designer itself writes, and reads back whole."""
