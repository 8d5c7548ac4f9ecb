"""A layout as shapes in the plane, and changing it by hand."""
