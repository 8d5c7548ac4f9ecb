"""What an import does to the open project, and how to say so beforehand."""

from collections.abc import Iterator
from dataclasses import replace

from cap_designer.files.tables.options import FLOW_KINDS, OWN_KINDS
from cap_designer.files.tables.reading.open_project import is_same_site
from cap_designer.files.tables.understanding import Understanding
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.editing import edits
from cap_designer.model.project.project import Project
from cap_designer.text.words import counted, listed, quoted


def imported(project: Project, account: Understanding, file_stem: str = "") -> Project:
    problem = account.problem
    assert problem
    if account.flows_only or account.keeps_hall or is_same_site(problem.names, project.problem):
        name = problem.name or project.problem.name
    else:
        name = problem.name or file_stem
        project = replace(project, result=None, kept=(), draft=None, note="")
    objective = "moving" if account.brings_today else problem.objective
    after = edits.with_problem(project, replace(problem, name=name, objective=objective))
    if account.knows_today:
        return edits.change_problem(after, accept_today=problem.accept_today)
    return after


def counts(problem: Problem) -> str:
    facilities = counted(len(problem.facilities), "facility", "facilities")
    gates = [counted(len(problem.gates), "gate")] if problem.gates else []
    return listed([facilities, *gates, *_travelling(problem)])


def _travelling(problem: Problem) -> list[str]:
    products = [counted(len(problem.products), "product")] if problem.products else []
    periods = [counted(len(problem.periods), "period")] if problem.periods else []
    return [*products, *periods, counted(len(problem.flows), "flow")]


def _additions(before: Problem, account: Understanding, problem: Problem) -> Iterator[str]:
    kinds = {table.kind for table in account.used}
    if not kinds.isdisjoint((*FLOW_KINDS, "quantities")):
        yield f"{listed(_travelling(problem))} between the project's facilities."
        if account.drops_products and not problem.products:
            yield "They replace its present flows and its products."
        else:
            yield (
                "They refresh its products."
                if before.products
                else "They replace its present flows."
            )
    if account.brings_today:
        yield "These positions become the project's layout of today."
    elif "places" in kinds:
        yield "The project's facilities take these figures."
    if others := [str(t.sheet.title) for t in account.used if t.kind in (*OWN_KINDS, "spacing")]:
        yield f"The project takes what {quoted(others)} lists."


def summary(project: Project, account: Understanding) -> str:
    problem = account.problem
    assert problem
    if account.flows_only:
        return " ".join(_additions(project.problem, account, problem))
    sentences = [f"{counts(problem)}."]
    if account.keeps_places:
        sentences.append("They keep the places that the drawing gave them.")
    elif problem.today and problem.today != project.problem.today:
        sentences.append("Today's layout comes with them.")
    if account.keeps_hall:
        sentences.append("They go into the project's hall, whose rules and money stay.")
    elif project.problem.facilities or project.problem.aisles:
        sentences.append("They replace the project's facilities, flows, rules, hall and money.")
    after = imported(project, account)
    others = (kept for kept in project.kept if not (kept.today and account.keeps_places))
    lost = [f"'{kept.name}'" for kept in others if kept not in after.kept]
    lost += ["the one edited by hand"] if project.draft and not after.draft else []
    if lost:
        sentences.append(f"These layouts are replaced or removed: {', '.join(lost)}.")
    if account.needs_aisles:
        sentences.append("X and Y are not used yet: the hall needs its aisles, as the notice says.")
    return " ".join(sentences)
