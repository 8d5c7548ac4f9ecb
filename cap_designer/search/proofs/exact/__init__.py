"""A branch and bound that proves the complete front. docs/dev/proofs.md explains it."""
