"""What an import does to the open project, and how to say so beforehand."""

from dataclasses import replace

from cap_designer.files.tables.options import FLOW_KINDS
from cap_designer.files.tables.understanding import Understanding, is_same_site
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project import edits
from cap_designer.model.project.project import Project
from cap_designer.text.words import counted, listed


def imported(project: Project, account: Understanding, file_stem: str = "") -> Project:
    problem = account.problem
    assert problem
    if account.flows_only or account.keeps_hall or is_same_site(problem.names, project.problem):
        name = problem.name or project.problem.name
    else:
        name = problem.name or file_stem
        project = replace(project, result=None, kept=(), draft=None, note="")
    objective = "moving" if account.brings_today else problem.objective
    return edits.with_problem(project, replace(problem, name=name, objective=objective))


def counts(problem: Problem) -> str:
    facilities = counted(len(problem.facilities), "facility", "facilities")
    gates = [counted(len(problem.gates), "gate")] if problem.gates else []
    return listed([facilities, *gates, counted(len(problem.flows), "flow")])


def summary(project: Project, account: Understanding) -> str:
    problem = account.problem
    assert problem
    if account.flows_only:
        kinds, sentences = {table.kind for table in account.used}, []
        if not kinds.isdisjoint(FLOW_KINDS):
            flows = counted(len(problem.flows), "flow")
            sentences.append(f"{flows} between the project's facilities.")
            sentences.append("They replace its present flows.")
        if account.brings_today:
            sentences.append("These positions become the project's layout of today.")
        elif "places" in kinds:
            sentences.append("The project's facilities take these prices or fixed places.")
        return " ".join(sentences)
    sentences = [f"{counts(problem)}."]
    if problem.today and problem.today != project.problem.today:
        sentences.append("Today's layout comes with them.")
    if account.keeps_hall:
        sentences.append("They go into the project's hall, whose rules and money stay.")
    elif project.problem.facilities:
        sentences.append("They replace the project's facilities, flows, rules, hall and money.")
    after = imported(project, account)
    lost = [f"'{kept.name}'" for kept in project.kept if kept not in after.kept]
    lost += ["the one edited by hand"] if project.draft and not after.draft else []
    if lost:
        sentences.append(f"These layouts are replaced or removed: {', '.join(lost)}.")
    return " ".join(sentences)
