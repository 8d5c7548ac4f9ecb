"""Two genetic algorithms on pymoo, which stand in for those that the paper compares with."""
