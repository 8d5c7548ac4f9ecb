"""File > Import: the preview of what was understood, and the template workbook."""
