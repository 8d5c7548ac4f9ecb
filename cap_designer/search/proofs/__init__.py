"""The methods that prove a front complete."""
