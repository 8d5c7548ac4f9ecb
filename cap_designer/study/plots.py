"""A study's box plots and overlaid fronts."""

import math
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import numpy as np

from cap_designer.files.disk import replacing
from cap_designer.files.exports.plain_text import one_line
from cap_designer.model.base.errors import MissingExtraError
from cap_designer.model.problem.objectives import second_objective
from cap_designer.search.core.instance import Floats
from cap_designer.study.design import STUDY_METHODS
from cap_designer.study.records import make_folder
from cap_designer.study.scores import Contest
from cap_designer.text.words import in_unit

try:
    from matplotlib import font_manager, rc, rc_context
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
    from matplotlib.patches import Patch
    from matplotlib.ticker import StrMethodFormatter
except ImportError as error:
    raise MissingExtraError("A study") from error


class _Look(NamedTuple):
    colour: str
    marker: str
    hatch: str


_LOOKS = dict(
    zip(
        STUDY_METHODS,
        map(
            _Look,
            ("#0072b2", "#d55e00", "#56b4e9", "#e69f00", "#009e73", "#cc79a7"),
            ("o", "s", "P", "X", "^", "D"),
            ("", "////", "++", "xx", "....", "\\\\\\\\"),
        ),
        strict=True,
    )
)
_MEASURES = {
    "cm": "CM: distance to the reference\n(lower is better)",
    "sm": "SM: unevenness\n(lower is better)",
    "hypervolume_ratio": "Hypervolume ratio\n(higher is better)",
}
# CM and SM span orders of magnitude, and can be 0: their axes are linear up to here.
_LINEAR_BELOW = 0.01
_CHINESE_FONTS = ("Noto Sans CJK", "Microsoft YaHei", "PingFang", "SimHei", "WenQuanYi")
_LONGEST_LABEL = 24
_GROUPED = "{x:,.15g}"


def write_plots(folder: Path, contests: Sequence[Contest]) -> None:
    make_folder(folder / "fronts")
    with _plain_text():
        _save(box_plots(contests), folder / "measures.png")
        for contest in contests:
            _save(overlaid_fronts(contest), folder / "fronts" / f"{contest.name}.png")


@contextmanager
def _plain_text() -> Iterator[None]:
    """A name with dollar signs is no formula, and one in Chinese finds a font if there is one."""
    installed = sorted(font_manager.get_font_names())
    fallback = [name for name in installed if name.startswith(_CHINESE_FONTS)][:1]
    with rc_context(), warnings.catch_warnings():
        rc("text", parse_math=False, usetex=False)
        rc("font", family=["DejaVu Sans", *fallback], size=9)
        warnings.filterwarnings("ignore", "Glyph .* missing")
        yield


def _save(figure: Figure, path: Path) -> None:
    with replacing(path) as scratch:
        figure.savefig(scratch, dpi=130)


def box_plots(contests: Sequence[Contest]) -> Figure:
    methods = list(contests[0].methods)
    width = min(60, max(6.5, 1.5 + len(contests) * max(0.8, 0.27 * len(methods) + 0.15)))
    every_series = [series for contest in contests for series in contest.methods.values()]
    # Fronts of one layout have no SM.
    measures = [m for m in _MEASURES if any(len(series.values(m)) for series in every_series)]
    figure = Figure((width, 0.5 + 2.5 * len(measures)), layout="constrained")
    panels = figure.subplots(len(measures), sharex=True, squeeze=False)[:, 0]
    for axes, measure in zip(panels, measures, strict=True):
        highest = _LINEAR_BELOW
        for number, method in enumerate(methods):
            values = [contest.methods[method].values(measure) for contest in contests]
            highest = np.concatenate(values).max(initial=highest)
            _boxes(axes, values, _LOOKS[method], number, len(methods))
        for border in range(1, len(contests)):
            axes.axvline(border - 0.5, color="0.8", linewidth=0.6)
        if measure == "hypervolume_ratio":
            axes.set_ylim(top=1 + 0.03 * np.ptp(axes.get_ylim()))
        else:
            _spread_small_values(axes, highest)
        axes.set(ylabel=_MEASURES[measure], xlim=(-0.5, len(contests) - 0.5))
        axes.grid(axis="y", color="0.92")
    _name_problems(panels[-1], [one_line(contest.name) for contest in contests])
    keys = [_key(method) for method in methods]
    figure.legend(handles=keys, loc="outside upper center", ncols=len(keys), frameon=False)
    return figure


def _boxes(axes: Axes, values: list[np.ndarray], look: _Look, number: int, count: int) -> None:
    """As in the paper: the median is solid, the mean dashed, and an outlier a plus."""
    room = 0.86 / count
    line = {"color": look.colour}
    axes.boxplot(
        values,
        positions=np.arange(len(values)) + (number - (count - 1) / 2) * room,
        widths=min(0.4, 0.85 * room),
        manage_ticks=False,
        patch_artist=True,
        showmeans=True,
        meanline=True,
        boxprops={"facecolor": (look.colour, 0.2), "edgecolor": look.colour, "hatch": look.hatch},
        whiskerprops=line,
        capprops=line,
        medianprops=line | {"linewidth": 2},
        meanprops={"color": "black", "linewidth": 0.8},
        flierprops={"marker": "+", "markeredgecolor": look.colour},
    )


def _spread_small_values(axes: Axes, highest: float) -> None:
    axes.set_yscale("symlog", linthresh=_LINEAR_BELOW, linscale=0.5)
    axes.set_ylim(-0.1 * _LINEAR_BELOW, 10 ** math.ceil(math.log10(1.1 * highest)))
    axes.yaxis.set_major_formatter(StrMethodFormatter("{x:g}"))


def _name_problems(axes: Axes, names: list[str]) -> None:
    labels = [n if len(n) <= _LONGEST_LABEL else f"{n[: _LONGEST_LABEL - 1]}…" for n in names]
    axes.set_xticks(range(len(labels)), labels)
    if len(labels) > 2 and max(map(len, labels)) > 10:
        axes.set_xticks(range(len(labels)), labels, rotation=25, horizontalalignment="right")


def _key(method: str) -> Patch:
    colour, _, hatch = _LOOKS[method]
    return Patch(facecolor=(colour, 0.2), edgecolor=colour, hatch=hatch, label=method)


def overlaid_fronts(contest: Contest) -> Figure:
    """Twice: in a plain plot, one poor method squeezes all the good ones into a line."""
    problem, costs = contest.problem, contest.reference[:, 0]
    height = 1.6 + 0.4 * len(contest.methods) if problem.objective == "cost" else 5
    figure = Figure((11, height), layout="constrained")
    plain, spread = figure.subplots(1, 2, sharey=True)
    lowest = float(costs[0]) if len(costs) else 0.0
    percent = lowest / 100 or 1.0
    _fronts(plain, contest, lambda cost: cost)
    _fronts(spread, contest, lambda cost: (cost - lowest) / percent)
    plain.set_xlabel("Handling cost")
    plain.xaxis.set_major_formatter(StrMethodFormatter(_GROUPED))
    plain.locator_params(axis="x", nbins=5)
    spread.set_xlabel("Handling cost above the lowest" + (" (%)" if lowest else ""))
    width = (costs.max(initial=lowest) - lowest) / percent
    linear_below = 10 ** math.floor(math.log10(max(_LINEAR_BELOW, width / 10)))
    spread.set_xscale("symlog", linthresh=linear_below, linscale=0.5)
    spread.set_xlim(-0.2 * linear_below, 1.3 * max(linear_below, spread.dataLim.x1))
    spread.xaxis.set_major_formatter(StrMethodFormatter(_GROUPED))
    figure.suptitle(one_line(contest.name))
    if problem.objective == "cost":
        plain.set_yticks(range(len(contest.methods)), list(contest.methods))
        plain.set_ylim(len(contest.methods) - 0.5, -0.5)
        return figure
    size = second_objective(problem)
    plain.set_ylabel(one_line(in_unit(size.label(problem), size.unit(problem))))
    plain.yaxis.set_major_formatter(StrMethodFormatter(_GROUPED))
    keys, _ = plain.get_legend_handles_labels()
    figure.legend(handles=keys, loc="outside lower center", ncols=len(keys), frameon=False)
    return figure


def _fronts(axes: Axes, contest: Contest, position: Callable[[Floats], Floats]) -> None:
    """Every run's layouts are faint, and the best of each method's runs stand out."""
    cost_alone = contest.problem.objective == "cost"
    for number, (method, series) in enumerate(contest.methods.items()):
        colour, marker, _ = _LOOKS[method]
        # Each method's mark is smaller than the one before, so equal points hide none.
        size = 10 - 5 * number / max(1, len(contest.methods) - 1)
        every, best = np.concatenate([run.points for run in series.outcomes]), series.front
        for points in (every, best):
            points[:, 0] = position(points[:, 0])
            if cost_alone:
                points[:, 1] = number
        axes.plot(*every.T, marker, color=colour, markersize=3, alpha=0.25)
        axes.plot(*best.T, marker, color=colour, markersize=size, fillstyle="none", label=method)
    if not cost_alone:
        costs, sizes = contest.reference.T
        axes.step(position(costs), sizes, "k", where="post", linewidth=0.8, label="reference")
    axes.grid(color="0.92")
