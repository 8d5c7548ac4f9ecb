"""A branch and bound that proves the complete front. docs/proofs.md explains it."""
