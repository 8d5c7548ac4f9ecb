"""The search methods and their compiled kernels."""
