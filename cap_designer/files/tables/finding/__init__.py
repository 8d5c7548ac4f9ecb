"""Find the tables on sheets, by their content and by what the planner has said."""
