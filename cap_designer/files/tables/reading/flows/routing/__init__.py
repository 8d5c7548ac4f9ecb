"""Read routes, and what other tables say of their products."""
