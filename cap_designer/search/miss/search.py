"""MISS: a scatter search for each size of the top row, all feeding one archive (§2.10)."""

from concurrent.futures import ThreadPoolExecutor
from functools import cache

from cap_designer.search.core.instance import BOTTOM, TOP, Instance
from cap_designer.search.methods import find_method, rehearsal
from cap_designer.search.miss.crowding import offer_and_thin
from cap_designer.search.miss.split_search import SplitSearch
from cap_designer.search.run import Run

SPLITS_AT_ONCE = 4


@cache
def compile_kernels() -> None:
    search(rehearsal(find_method("miss").values({"chain_length": 1})))


def search(run: Run) -> bool:
    splits, reserve = row_splits(run.instance)
    _search_splits(run, splits)
    while reserve and not len(run.archive) and not run.should_stop():
        _search_splits(run, reserve[:SPLITS_AT_ONCE])
        del reserve[:SPLITS_AT_ONCE]
    return False


def row_splits(instance: Instance) -> tuple[list[int], list[int]]:
    """The sizes of the top row to search, and those to try next if none meets the rules.

    The first are the paper's, unless rules on sides exclude some: the nearest then stand in.
    """
    n = len(instance.side)
    published = range(max(1, n // 2 - 2), min(n - 1, n // 2 + 1) + 1)
    possible = range(max(1, _tied_to(instance, TOP)), n - max(1, _tied_to(instance, BOTTOM)) + 1)
    nearest = sorted(possible, key=lambda split: abs(split - (n // 2 - 0.5)))
    return sorted(nearest[: len(published)]), nearest[len(published) :]


def _tied_to(instance: Instance, row: int) -> int:
    """How many must stand in this row, by their own rule or by a neighbour's."""
    tied = instance.side == row
    for _ in instance.adjacent:
        tied[instance.adjacent[tied[instance.adjacent].any(axis=1)]] = True
    return int(tied.sum())


def _search_splits(run: Run, splits: list[int]) -> None:
    """The splits take turns in step, so each gets its share of the time on any machine."""
    searches = [SplitSearch(run, split) for split in splits]
    size = int(run.parameters["archive_size"])
    with ThreadPoolExecutor(min(run.threads, SPLITS_AT_ONCE)) as pool:
        while active := [split for split in searches if not split.finished]:
            for codes in list(pool.map(SplitSearch.take_turn, active)):
                offer_and_thin(run.archive, codes, size)
            run.report(sum(split.fraction for split in searches) / len(searches))
            if run.should_stop():
                break
    run.moves += sum(split.tried for split in searches)
