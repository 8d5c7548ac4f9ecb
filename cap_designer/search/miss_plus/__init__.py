"""MISS+, the default method. docs/dev/miss-plus.md explains how its parts work together."""
