"""The rules that speak of one corridor's two rows, and are refused beside aisles."""
