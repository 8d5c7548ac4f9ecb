"""A layout as a CAD drawing, a workbook or a CSV table, and what all exports have in common."""
