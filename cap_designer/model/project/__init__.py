"""A problem with its layouts and its result: editing it, and judging what pays."""
