"""The paper's mixed-integer model (§1.3), with the rules of a hall, on CP-SAT."""
