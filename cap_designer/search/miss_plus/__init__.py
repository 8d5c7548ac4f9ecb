"""MISS+, the default method. docs/miss-plus.md explains how its parts work together."""
