"""A study's figures as CSV, and as a Markdown table."""

import math
import re
from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np

from cap_designer.files.disk import write_bytes
from cap_designer.files.exports.csv_file import write_rows
from cap_designer.files.exports.plain_text import one_line
from cap_designer.study.measures import dominated, reached
from cap_designer.study.scores import Contest, Score, Series
from cap_designer.text.figures import format_number

Row = dict[str, str | float | None]

_BEST: dict[str, Callable[..., float]] = {
    "lowest_cost": np.min,
    "smallest_size": np.min,
    "cm": np.min,
    "sm": np.min,
    "hypervolume_ratio": np.max,
}
# Title, field of the summary, and how it is written.
_MARKDOWN: tuple[tuple[str, str, Callable[[float], str]], ...] = (
    ("Cost, best", "best_lowest_cost", format_number),
    ("Cost, mean", "mean_lowest_cost", format_number),
    ("Size, best", "best_smallest_size", format_number),
    ("Size, mean", "mean_smallest_size", format_number),
    ("Layouts", "mean_layouts", "{:.1f}".format),
    ("Time, s", "mean_seconds", "{:.1f}".format),
    ("CM", "mean_cm", "{:.3f}".format),
    ("SM", "mean_sm", "{:.3f}".format),
    ("Hypervolume", "mean_hypervolume_ratio", "{:.3f}".format),
)


def write_tables(folder: Path, contests: Sequence[Contest]) -> None:
    for name, rows in (
        ("runs", _run_rows(contests)),
        ("summary", _summary_rows(contests)),
        ("dominance", _dominance_rows(contests)),
    ):
        write_rows(folder / f"{name}.csv", [list(rows[0]), *(list(row.values()) for row in rows)])
    write_bytes(folder / "summary.md", markdown_table(contests).encode("utf-8", "replace"))


def markdown_table(contests: Sequence[Contest]) -> str:
    titles = ["Problem", "Method", *(title for title, _, _ in _MARKDOWN), "Reached"]
    lines = [titles, ["---"] * 2 + ["---:"] * (len(titles) - 2)]
    for contest in contests:
        for number, (method, series) in enumerate(contest.methods.items()):
            row = _summary(contest, series)
            figures = [
                "–" if (value := row[field]) is None else write(value)
                for _, field, write in _MARKDOWN
            ]
            share = f"{row['reference_points_reached']}/{row['reference_points']}"
            lines.append(["" if number else _escaped(contest.name), method, *figures, share])
    return "".join(f"| {' | '.join(cells)} |\n" for cells in lines)


def _escaped(text: str) -> str:
    """An underscore inside a word is no markup, and is common in the names of instances."""
    return re.sub(r"[\\`*\[\]<>|&~$]|\b_|_\b", r"\\\g<0>", one_line(text))


def _heading(contest: Contest, method: str) -> Row:
    return {"problem": contest.name, "objective": contest.problem.objective, "method": method}


def _run_rows(contests: Sequence[Contest]) -> list[Row]:
    return [
        _heading(contest, method) | {"seed": seed} | _known_figures(score)
        for contest in contests
        for method, series in contest.methods.items()
        for seed, score in enumerate(series.scores, 1)
    ]


def _known_figures(score: Score) -> Row:
    return {name: None if math.isnan(value) else value for name, value in score._asdict().items()}


def _summary_rows(contests: Sequence[Contest]) -> list[Row]:
    return [
        {**_heading(contest, method), **_summary(contest, series)}
        for contest in contests
        for method, series in contest.methods.items()
    ]


def _dominance_rows(contests: Sequence[Contest]) -> list[Row]:
    """For the best of each method's runs, how many layouts each method beats."""
    rows = []
    for contest in contests:
        fronts = {method: series.front for method, series in contest.methods.items()}
        for method, front in fronts.items():
            beaten = {f"dominated_by_{name}": dominated(by, front) for name, by in fronts.items()}
            rows.append(_heading(contest, method) | {"layouts": len(front)} | beaten)
    return rows


def _summary(contest: Contest, series: Series) -> dict[str, float | None]:
    row: dict[str, float | None] = {
        "runs": len(series.scores),
        "runs_with_a_layout": sum(score.layouts > 0 for score in series.scores),
        "runs_proven": sum(outcome.proven for outcome in series.outcomes),
    }
    for figure in Score._fields:
        values = series.values(figure)
        if figure in _BEST:
            row[f"best_{figure}"] = float(_BEST[figure](values)) if len(values) else None
        row[f"mean_{figure}"] = float(values.mean()) if len(values) else None
    row["reference_points"] = len(contest.reference)
    row["reference_points_reached"] = reached(series.front, contest.reference)
    return row
