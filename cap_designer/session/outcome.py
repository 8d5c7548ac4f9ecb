"""What is said of a search that is going on or has ended."""

from cap_designer.model.base.numbers import exceeds
from cap_designer.model.layout.front import non_dominated
from cap_designer.model.layout.layout import Layout
from cap_designer.model.problem.checking import violations
from cap_designer.model.problem.objectives import second_objective
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.comparison import cheapest_within, percent_change
from cap_designer.model.project.project import Project
from cap_designer.model.project.result import Result
from cap_designer.session.jobs import Job
from cap_designer.text.figures import format_change, format_number, localised
from cap_designer.text.words import counted

MOST_VIOLATIONS = 10


def layouts(count: int) -> str:
    return counted(count, "layout") if count else "no layout"


def running(job: Job, seconds: float, count: int) -> str:
    if job.timed:
        done, limit = map(format_number, (min(int(seconds), job.settings.time), job.settings.time))
        return f"Searching: {done} s of {limit}, {layouts(count)}"
    return f"Proving: {int(seconds)} s, {layouts(count)}"


def summary(job: Job, result: Result, before: Project, *, stopped: bool, kept: bool) -> str:
    if result.front and not kept:
        return "The problem was changed during the search, so its layouts were not kept."
    seconds = result.seconds - (job.earlier.seconds if job.earlier else 0.0)
    ending = "Stopped after" if stopped and not result.proven else "Finished in"
    text = f"{ending} {localised(seconds, '.1f')} s with {layouts(len(result.front))}"
    if job.timed and job.settings.method != before.settings.method:
        text = f"The chosen method cannot solve this here, so the standard search ran. {text}"
    if job.to_beat and result.front:
        return f"{text}. {_improvement(job.problem, job.to_beat, result)}"
    if job.earlier:
        new = len(set(result.front) - set(job.earlier.front))
        text += f", {new or 'none'} of them new"
    if result.proven and result.front:
        return f"{text}. They are proven optimal: there is no better layout."
    earlier = before.front if before.problem.moving_cost == job.problem.moving_cost else ()
    if kept and non_dominated(result.front + earlier, result.objective) != result.front:
        return f"{text}. The search before had found better ones: Undo brings them back."
    return f"{text}." if job.timed else f"{text}. The proof is not complete."


def _improvement(problem: Problem, start: Layout, result: Result) -> str:
    """The verdict on "Improve from here", which is about the layout and not about the front."""
    second = second_objective(problem)
    index = cheapest_within(result.front, start, second.key)
    if index is None:
        return "None of them beats the one you started from."
    best = result.front[index]
    gained = exceeds(start.cost, best.cost) or exceeds(
        start.size(second.key), best.size(second.key)
    )
    if not gained and not violations(problem, start):
        return "None of them beats the one you started from."
    cost = format_change(percent_change(best.cost, start.cost))
    size = format_change(percent_change(*(second.shown(problem, one) for one in (best, start))))
    moving = "cost of moving" if problem.moves_in_money else "moves"
    name = {"area": "floor area", "length": "length", "moving": moving}.get(second.key)
    verdict = f"Layout {index + 1} against the one you started from: handling cost {cost}"
    return f"{verdict}, {name} {size}." if name else f"{verdict}."


def why_empty(problem: Problem, result: Result) -> tuple[str, str]:
    """A headline and an explanation for a search that found no layout."""
    headline = (
        "It is proven that no layout meets all the rules."
        if result.proven
        else "No layout was found that meets all the rules."
    )
    advice = "Loosen a rule" if problem.max_moves is None else "Allow more moves or loosen a rule"
    advice += "." if result.proven else ", or give the search more time."
    broken = violations(problem, result.closest) if result.closest else []
    lines = [f"• {violation.message}." for violation in broken[:MOST_VIOLATIONS]]
    if len(broken) > MOST_VIOLATIONS:
        lines.append(f"• And {len(broken) - MOST_VIOLATIONS} more.")
    return headline, "\n".join(["In the best attempt:", *lines, "", advice] if lines else [advice])
