"""The problem and its layouts, with numpy alone.

Each folder imports only from those before it: base, site, plant, layout, rules, problem, project,
plan.
"""
