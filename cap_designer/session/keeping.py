"""Whether a search's layouts go into the project, which may have been edited meanwhile."""

from dataclasses import replace

from cap_designer.model.layout.front import non_dominated
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.project import Project
from cap_designer.model.project.result import Result


def with_result(
    project: Project, result: Result, searched: Problem, can_redo: bool
) -> Project | None:
    """None where it would take the place of something more useful: a front, or steps to redo."""
    if not (result.front or result.closest):
        return None
    if result.fingerprint != project.problem.fingerprint:
        unrelated = project.problem.index.keys().isdisjoint(searched.names)
        if unrelated or project.front or can_redo:
            return None
    elif project.front and not result.front:
        return None
    elif project.front and project.result and project.result.proven:
        # A fresh run that finds the proven front again does not undo the proof.
        whole = non_dominated(result.front + project.front, result.objective) == result.front
        result = replace(result, proven=result.proven or whole)
    return replace(project, result=result)


def with_finds(project: Project, found: Result) -> Project:
    """With the layouts of a search that has not ended, and without losing a current one."""
    if found.fingerprint != project.problem.fingerprint:
        return project if project.front else replace(project, result=found)
    front = non_dominated(found.front + project.front, found.objective)
    return replace(project, result=replace(found, front=front))
