"""The building's drawing under the plan."""
