"""The paper's mixed-integer model (§1.3) on CP-SAT: a check that shares no search code."""
