"""MISS+ where rows may have gaps: halls with obstacles, and moving from today's layout."""
