"""Crossover and mutation on both layers of a code (§2.4 and §2.6)."""

from cap_designer.search.compiled.jit import subkernel
from cap_designer.search.core.instance import Ints
from cap_designer.search.core.random import RandomState, below
from cap_designer.search.miss.trial import Bench, Figures, try_layout, worsening


@subkernel
def two_places(random: RandomState, count: int) -> tuple[int, int]:
    """Two different places, the lower first."""
    one, other = below(random, count), below(random, count - 1)
    return (one, other + 1) if other >= one else (other, one)


@subkernel
def cross(bench: Bench, base: Ints, donor: Ints, first: int, last: int, child: Ints) -> None:
    """PMX: places `first` to `last` come from the donor, and the rest from the base.

    An orientation gene belongs to its place, so a facility that the mapping brings in takes it.
    """
    n = len(bench.instance.side)
    donated_at = child[n : 2 * n]  # the orientation layer serves as scratch until it is filled
    for facility in range(n):
        donated_at[facility] = -1
    for place in range(first, last + 1):
        donated_at[donor[place]] = place
    for place in range(n):
        inside = first <= place <= last
        facility = donor[place] if inside else base[place]
        while not inside and donated_at[facility] >= 0:
            facility = base[donated_at[facility]]
        child[place] = facility
    for place in range(n):
        parent = donor if first <= place <= last else base
        child[n + child[place]] = (
            parent[n + parent[place]] * bench.instance.can_rotate[child[place]]
        )
    child[2 * n] = base[2 * n]


@subkernel
def mutate(bench: Bench, code: Ints, leading: int) -> Figures:
    """Swap two places, each facility with its orientation, and then try flips."""
    one, other = two_places(bench.random, len(bench.instance.side))
    code[one], code[other] = code[other], code[one]
    return flip(bench, code, leading)


@subkernel
def flip(bench: Bench, code: Ints, leading: int) -> Figures:
    """A run of single orientation flips, each kept only if it makes the layout better."""
    n = len(bench.instance.side)
    figures = try_layout(bench, code)
    for _ in range(bench.flips):
        gene = n + bench.rotatable[below(bench.random, len(bench.rotatable))]
        code[gene] = 1 - code[gene]
        flipped = try_layout(bench, code)
        if worsening(flipped, figures, leading, n) < 0:
            figures = flipped
        else:
            code[gene] = 1 - code[gene]
    return figures
