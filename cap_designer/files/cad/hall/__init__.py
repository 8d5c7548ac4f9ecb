"""From the shapes of a drawing to walls, aisles, zones, gates and today's layout."""
