"""MISS+ where both rows are packed from x = 0, as in the paper."""
