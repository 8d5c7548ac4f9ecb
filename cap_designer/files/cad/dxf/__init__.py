"""From the bytes of a DXF file to a `Drawing`."""
