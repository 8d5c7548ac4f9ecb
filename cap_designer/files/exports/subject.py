"""What an export shows: one layout, in the setting of its project."""

from dataclasses import dataclass, replace
from difflib import get_close_matches
from functools import cached_property

from cap_designer.files.exports.plain_text import one_line
from cap_designer.model.base.errors import InputError
from cap_designer.model.layout.layout import Layout
from cap_designer.model.layout.stages import Stage, stage_of
from cap_designer.model.problem.checking import violations
from cap_designer.model.problem.problem import Problem
from cap_designer.model.project.appraisal import work_in_words
from cap_designer.model.project.cautions import cautions
from cap_designer.model.project.entries import Entry, found_entries, own_entries
from cap_designer.model.project.key_figures import Figure, key_figures
from cap_designer.model.project.prices import has_plain_trips, price_of
from cap_designer.model.project.project import Project
from cap_designer.search.methods import METHODS
from cap_designer.text.figures import format_number, localised, percent_text
from cap_designer.text.words import counted, listed, with_unit, years_text

OUT_OF_DATE = "the front is out of date, because the problem has changed since it was found"

MOST_NAMED = 24  # of the moves of all stages


@dataclass(frozen=True)
class Subject:
    """`name` heads the export. A front that is out of date is left out of it."""

    project: Project
    entry: Entry
    name: str
    show_flows: bool = True
    show_moves: bool = False  # in a picture of the plan
    show_traffic: bool = False  # likewise
    stage: int | None = None  # one period alone, counted from 0

    def __post_init__(self) -> None:
        if self.entry.out_of_date:
            raise InputError(f"{OUT_OF_DATE}; solve it again")

    @property
    def problem(self) -> Problem:
        return self.project.problem

    @cached_property
    def _stage(self) -> Stage:
        today = self.project.appraisal.today
        if self.stage is None:
            return Stage(None, self.entry.layout, today)
        return stage_of(self.problem, self.entry.layout, self.stage, today)

    @property
    def layout(self) -> Layout:
        """Of the stage, if one is chosen. The key figures are always those of the whole entry."""
        return self._stage.layout

    @property
    def period(self) -> str | None:
        return self._stage.period

    @cached_property
    def stages(self) -> "list[Subject]":
        """What is drawn or listed one by one: each stage of a plan, or else only this."""
        return [replace(self, stage=n) for n in range(len(self.layout.stages))] or [self]

    @cached_property
    def front(self) -> list[Entry]:
        return current_front(self.project)

    @property
    def baseline(self) -> Layout | None:
        """What the figures are compared with, unless this is today's layout itself."""
        return None if self.entry.today else self.project.appraisal.baseline

    @property
    def baseline_title(self) -> str:
        return "Today" if self.baseline is self.project.today else "Baseline"

    @property
    def moved(self) -> tuple[str, ...]:
        return self._stage.moved

    @property
    def earlier(self) -> Layout | None:
        """Today's layout, or the stage before."""
        return None if self.entry.today else self._stage.before

    @cached_property
    def before(self) -> Layout | None:
        """The earlier one, if it takes any work to get from there to this one."""
        return self._stage.before if self._stage.takes_work else None

    @property
    def work(self) -> str:
        return work_in_words(self._stage)

    @property
    def compared(self) -> Layout | None:
        """The baseline, if it has figures that can be set beside this layout's, and differs."""
        baseline, appraisal = self.baseline, self.project.appraisal
        if baseline is None or self.layout.unplaced or appraisal.is_baseline(self.entry.layout):
            return None
        return baseline if self.stage is None else appraisal.stages(baseline)[self.stage].layout

    @property
    def moved_in_words(self) -> str:
        if not self.moved:
            return "No facility moves."
        count, total = len(self.moved), format_number(len(self.layout.stands))
        return counted(count, f"of {total} facilities moves.", f"of {total} facilities move.")

    @cached_property
    def figures(self) -> list[Figure]:
        return key_figures(self.project.appraisal, self.entry.layout)

    @cached_property
    def sentence(self) -> str:
        """What to do, and what it brings. Today's layout is not advised by being exported."""
        if self.entry.today or self.entry.kind == "closest":
            return ""
        return self.project.appraisal.sentence(self.entry.layout)

    @property
    def work_by_name(self) -> list[str]:
        """What a plan's sentence only counts, for the page that is signed."""
        stages = self.project.appraisal.stages(self.layout) if self.layout.stages else []
        said = [
            f"To move in {stage.period}: {names}." if number else f"To move now: {names}."
            for number, stage in enumerate(stages)
            if (names := listed(stage.moved, MOST_NAMED // len(stages) + 1))
        ]
        if self.problem.has_prices and any(stage.installed or stage.removed for stage in stages):
            said.append("Buying, installing and removing are not in these figures.")
        return said

    @cached_property
    def remarks(self) -> list[str]:
        """What a reader must know to judge the sentence and the figures."""
        appraisal, layout, remarks = self.project.appraisal, self.entry.layout, []
        if missing := len(layout.unplaced):
            who = counted(missing, "facility is", "facilities are")
            remarks.append(f"{who} not placed, so the handling cost is incomplete.")
        if self.front and appraisal.judges_by_money:
            advised = self.front[appraisal.recommended_index]
            if advised.layout != layout or not self.sentence:
                advice = appraisal.sentence(advised.layout)
                remarks.append(f"The recommended layout is number {advised.number}. {advice}")
            elif appraisal.no_move_pays:
                years = {e.number: appraisal.paid_after(e.layout) for e in self.front}
                if paying := [entry for entry in self.front if years[entry.number]]:
                    best = min(paying, key=lambda entry: years[entry.number] or 0.0)
                    if best.layout != layout:
                        advice = appraisal.sentence(best.layout)
                        remarks.append(f"Layout {best.number} would pay back soonest. {advice}")
        return remarks + cautions(appraisal, layout)

    @property
    def cost_basis(self) -> str:
        text = (
            "Handling cost is the sum of each flow's amount times its distance from door to door."
        )
        if self.problem.aisles:
            text += " Trips take the shortest way along the aisles."
        for means in self.problem.means:
            if (price := price_of(self.problem, means)) is not None:
                cost, unit = with_unit(price, self.problem.currency), self.problem.unit or "unit"
                text += f" {means.name} costs {cost} per {unit}."
                if means.empty:
                    text += f" {percent_text(100 * means.empty)} of its trips return empty."
            elif means.factor != 1:
                text += f" A trip by {means.name} counts {format_number(means.factor)} times."
        if self.problem.has_periods:
            text += " A figure that names no period is the mean over all, weighted by their years."
        if self.problem.flow_unit:
            text += f" The amounts are in {self.problem.flow_unit}."
        if money := self.problem.complete_money:
            rate = with_unit(money.rate or 0, money.currency)
            if has_plain_trips(self.problem):
                text += (
                    f" Carrying an amount of 1 over {with_unit(1, self.problem.unit)} costs {rate}."
                )
            if (times := money.periods_per_year or 0) != 1:
                text += f" The flows occur {format_number(times)} times a year."
            text += f" A move must pay back within {years_text(self.problem.years_to_pay)}."
            if self.problem.has_periods:
                text += (
                    " Moves are paid at the start of their period, and each period has its own "
                    "saving. The payback is the time from which the balance stays above 0."
                )
        return text

    @property
    def title(self) -> str:
        """Such as "Balanced layout (3 of 12)", or a kept layout's name."""
        entry, count = self.entry, len(self.front)
        if entry.kind != "found":
            return entry.caption
        if count < 2:
            return entry.title
        place = f"{entry.number} of {count}"
        return f"{entry.title} ({place})" if entry.mark else f"Layout {place}"

    @property
    def heading(self) -> str:
        return one_line(f"{self.name}: {self.in_period(self.title)}")

    @property
    def short_title(self) -> str:
        """Without its place in the front, which tells a manager nothing."""
        entry = self.entry
        return self.in_period(entry.title if entry.kind == "found" else entry.caption)

    def in_period(self, title: str) -> str:
        return f"{title}, in {self.period}" if self.period else title

    @cached_property
    def broken_rules(self) -> list[str]:
        return [f"{one.message}." for one in violations(self.problem, self.layout, self.period)]


def current_front(project: Project) -> list[Entry]:
    if project.result is None or not project.front:
        return []
    return found_entries(project.result, project.problem)


def front_origin(project: Project) -> str:
    """Where the front comes from, and whether it is proven."""
    result = project.result
    if project.out_of_date:
        return "The last front is left out, because the problem has changed since it was found."
    if result is None or not result.front:
        return "There is no front to compare this layout with."
    layouts = counted(len(result.front), "layout")
    method = METHODS[result.method].label if result.method in METHODS else result.method
    found = (
        f"{layouts} found by {method} "
        f"in {localised(result.seconds, '.1f')} s with seed {result.seed}."
    )
    if not result.proven:
        return f"{found} A longer search may find better."
    if result.objective == "cost":
        return f"{found} Proven optimal: no layout costs less."
    return f"{found} Proven optimal: the front is complete, and no layout beats it."


def choose_entry(project: Project, wanted: str | None) -> Entry:
    """The layout with this number or name; by default the recommended one.

    A number means the front where the front has it, so that scripts do not depend on names.
    """
    front, own = current_front(project), own_entries(project)
    words = {"today": own[0]} if own and own[0].today else {}
    if front:
        balanced = front[project.appraisal.balanced_index]
        recommended = front[project.appraisal.recommended_index]
        if wanted is None:
            return recommended
        words |= {"cheapest": front[0], "balanced": balanced, "recommended": recommended}
        words |= {"smallest": front[-1], "shortest": front[-1]}
    exact = {entry.title: entry for entry in own} | {str(entry.number): entry for entry in front}
    loose = words | {entry.title.casefold(): entry for entry in own}
    if wanted is not None and (entry := exact.get(wanted) or loose.get(wanted.casefold())):
        return entry
    raise InputError(_no_such_layout(project, wanted, len(front), [entry.title for entry in own]))


def choose_stage(problem: Problem, wanted: str) -> int:
    """By its period's name or else by its number from 1, since a name may be a year."""
    names = [period.name for period in problem.periods]
    if not names:
        raise InputError("--stage needs a project with periods, and this one has none")
    numbers = {str(number + 1): number for number in range(len(names))}
    numbers |= {name.casefold(): number for number, name in enumerate(names)}
    if wanted in names or wanted.casefold() in numbers:
        return names.index(wanted) if wanted in names else numbers[wanted.casefold()]
    known = listed((f"'{name}'" for name in names), len(names))
    raise InputError(
        f"there is no period '{wanted}': --stage takes {known}, or a number from 1 to {len(names)}"
    )


def _no_such_layout(project: Project, wanted: str | None, count: int, kept: list[str]) -> str:
    if count:
        state = f"the front has the layouts 1 to {count}" if count > 1 else "the front has layout 1"
    else:
        state = OUT_OF_DATE if project.out_of_date else "the project has no front yet"
        state += "; 'cap-designer solve' with -o saves one"
    if kept:
        state += f". --layout also takes the names {', '.join(map(repr, kept))}"
    if wanted is None:
        return state
    nearest = get_close_matches(wanted, kept, n=1)
    hint = f" (did you mean '{nearest[0]}'?)" if nearest else ""
    return f"there is no layout '{wanted}'{hint}: {state}"
