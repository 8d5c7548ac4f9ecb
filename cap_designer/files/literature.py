"""Instances from the literature: n, then n lengths, then an n × n matrix."""

import re
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from cap_designer.model.errors import InputError
from cap_designer.model.facility import Facility
from cap_designer.model.flows import Flows
from cap_designer.model.problem import MAX_FACILITIES, Problem

_WORD = re.compile(r"[^\s,\x1a]+")
_NUMBER = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")
_COUNT = re.compile(r"[0-9]{1,12}(\.0*)?")


def looks_like_instance(text: str) -> bool:
    """Whether this is meant as an instance, be it a faulty one, rather than as a table."""
    start = text[:50_000].lstrip()
    first, second, *_ = *(line for line in start.splitlines() if _WORD.search(line)), "", ""
    words = _WORD.findall(first)
    if not words or not _NUMBER.fullmatch(words[0]) or start.startswith(","):
        return False
    following = words[1:] + _WORD.findall(second)
    if 2 * sum(bool(_NUMBER.fullmatch(word)) for word in following) < len(following):
        return False
    if len(words) == 1 or not second or not re.search(r"[,\t]", start):
        return True
    # A table whose names are numbers starts like this too, so only the right count decides.
    count = int(float(words[0])) if _COUNT.fullmatch(words[0]) else 0
    needed = 1 + count + count**2
    return 2 <= count <= MAX_FACILITIES and len(_words(text, needed + 1)) == needed


def parse_instance(text: str, origin: str, name: str) -> Problem:
    """Read an instance as cost against length. Every error message starts with `origin`."""
    try:
        count = _count(text)
        numbers = _numbers(text, count)
        for position in np.flatnonzero(numbers[:count] <= 0)[:1].tolist():
            cause = f"the length of facility {position + 1} must be greater than 0"
            raise _Fault(1 + position, f"{cause}, but is {numbers[position]:g}")
        chart = _pairs_once(numbers[count:].reshape(count, count))
    except _Fault as fault:
        raise InputError(f"{origin}, line {_line_of(text, fault.word)}: {fault}") from None
    names = [str(number) for number in range(1, count + 1)]
    facilities = map(Facility, names, numbers[:count].tolist())
    return Problem(facilities, Flows(names, chart), 0, objective="length", name=name)


class _Fault(Exception):
    def __init__(self, word: int, cause: str) -> None:
        super().__init__(cause)
        self.word = word


def _words(text: str, most: int) -> list[str]:
    return [word[0] for word in islice(_WORD.finditer(text), most)]


def _line_of(text: str, word: int) -> int:
    match = next(islice(_WORD.finditer(text), word, None))
    return len(text[: match.end()].splitlines())


def _count(text: str) -> int:
    word = _words(text, 1)[0]
    if not _COUNT.fullmatch(word) or float(word) < 2:
        raise _Fault(0, f"the number of facilities must be a whole number from 2, but is {word}")
    count = int(float(word))
    if count > MAX_FACILITIES:
        raise _Fault(0, f"there are {count:,} facilities; the limit is {MAX_FACILITIES:,}")
    return count


def _numbers(text: str, count: int) -> NDArray[np.float64]:
    """The lengths and the matrix, as one row."""
    needed = count + count**2
    words = _words(text, needed + 2)[1:]
    for word in dict.fromkeys(words[:needed]):
        if not _NUMBER.fullmatch(word) or not np.isfinite(float(word)):
            raise _Fault(1 + words.index(word), f"'{word[:40]}' is not a number")
    expected = f"{count} facilities need {count} lengths and {count} × {count} flows"
    if len(words) < needed:
        raise _Fault(len(words), f"{expected}, but the file ends after {len(words)} of {needed}")
    if len(words) > needed:
        raise _Fault(1 + needed, f"{expected}, but '{words[needed][:40]}' follows them")
    return np.array(words, dtype=np.float64)


def _pairs_once(matrix: NDArray[np.float64]) -> NDArray[np.float64]:
    def fault(row: int, column: int, cause: str) -> _Fault:
        flow = f"the flow from {row + 1} to {column + 1} is {matrix[row, column]:g}"
        return _Fault(1 + (row + 1) * len(matrix) + column, f"{flow}, but {cause}")

    for row, column in np.argwhere(matrix < 0)[:1].tolist():
        raise fault(row, column, "must not be negative")
    upper, lower = np.triu(matrix, 1), np.tril(matrix, -1).T
    if upper.any() and lower.any():
        for row, column in np.argwhere(upper != lower)[:1].tolist():
            back = f"the flow back is {lower[row, column]:g}"
            raise fault(row, column, f"{back}; the matrix must be symmetric or one triangle")
    return np.maximum(upper, lower)
