"""The plan of the shown layout, with its commands, its figures and its moves."""
