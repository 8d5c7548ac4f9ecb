"""MISS, the multi-objective improved scatter search of Chen, Zhang, Liu and Wang (2022)."""
