"""Instances from the literature: n, then n lengths, then an n × n matrix."""

import re
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from cap_designer.model.base.errors import InputError
from cap_designer.model.base.limits import MAX_FACILITIES
from cap_designer.model.plant.facility import Facility
from cap_designer.model.plant.flows import Flows
from cap_designer.model.problem.problem import Problem, check_facility_count
from cap_designer.text.figures import localised

_WORD = re.compile(r"[^\s,\x1a]+")
_NUMBER = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")
_COUNT = re.compile(r"[0-9]{1,12}(\.0*)?")
_MOST_WORDS = 2 * MAX_FACILITIES**2 + 2 * MAX_FACILITIES
_ONLY_OURS = "CAP Designer reads instances with n, then n lengths, then one n × n matrix of flows"


def looks_like_instance(text: str) -> bool:
    """Whether this is meant as an instance, be it a faulty one, rather than as a table."""
    start = text[:50_000].lstrip()
    first, second, *_ = *(line for line in start.splitlines() if _WORD.search(line)), "", ""
    words = _WORD.findall(first)
    if not words or not _NUMBER.fullmatch(words[0]) or start.startswith(","):
        return False
    following = words[1:] + _WORD.findall(second)
    if 2 * sum(bool(_NUMBER.fullmatch(word)) for word in following) < len(following):
        return _is_unequal_area(text)
    lines = [len(found) for line in start.splitlines()[:1001] if (found := _WORD.findall(line))]
    # A bare matrix, a column of sizes or a table whose names are numbers starts like this too.
    is_block = len(lines) > 1 and len(set(lines[:-1] if len(text) > 50_000 else lines)) == 1
    is_block |= len(lines) > 2 and lines == list(range(1, len(lines) + 1))  # a triangle
    is_table = is_block or (len(words) > 2 and second and re.search(r"[,\t]", start))
    count = _whole(words[0])
    if is_table or float(words[0]) == 0:
        needed = 1 + count + count**2
        return 2 <= count <= MAX_FACILITIES and len(_words(text, needed + 1)) == needed
    return len(words) != 2 or "," not in first


def parse_instance(text: str, origin: str, name: str) -> tuple[Problem, list[str]]:
    """Read an instance as cost against length, with notices. Each message starts with `origin`."""
    notices = []
    words = _words(text, _MOST_WORDS)
    start = 1  # the word at which the lengths start
    try:
        count = _whole(words[0])
        if header := _rows_and_count(text, words):
            start, (rows, count) = 2, header
            notices.append(f"{origin}: the file gives the number of rows as {rows}; 2 are used.")
        _check_count(words[0], count)
        numbers = _numbers(text, words, start, count)
        for position in np.flatnonzero(numbers[:count] <= 0)[:1].tolist():
            cause = f"the length of facility {position + 1} must be greater than 0"
            raise _Fault(start + position, f"{cause}, but is {words[start + position]}")
        chart = _pairs_once(numbers[count:].reshape(count, count), start + count)
        if len(words) > (end := start + len(numbers)):
            _check_trailer(text, end, chart)
            place = f"{origin}, line {_line_of(text, end)}"
            notices.append(f"{place}: what follows the matrix adds no flows, and is left out.")
    except _Fault as fault:
        if other := _other_problem(text, words):
            raise InputError(f"{origin}: this looks like {other}; {_ONLY_OURS}") from None
        raise InputError(f"{origin}, line {_line_of(text, fault.word)}: {fault}") from None
    names = [str(number) for number in range(1, count + 1)]
    facilities = map(Facility, names, numbers[:count].tolist())
    return Problem(facilities, Flows(names, chart), 0, objective="length", name=name), notices


class _Fault(Exception):
    def __init__(self, word: int, cause: str) -> None:
        super().__init__(cause)
        self.word = word


def _words(text: str, most: int) -> list[str]:
    return [word[0] for word in islice(_WORD.finditer(text), most)]


def _offset_of(text: str, word: int) -> int:
    return next(islice(_WORD.finditer(text), word, None)).start()


def _line_of(text: str, word: int) -> int:
    return len(text[: _offset_of(text, word) + 1].splitlines())


def _lines(text: str) -> list[list[str]]:
    return [words for line in text.splitlines() if (words := _WORD.findall(line))]


def _whole(word: str) -> int:
    return int(float(word)) if _COUNT.fullmatch(word) else 0


def _is_unequal_area(text: str) -> bool:
    return bool(re.match(r"\s*\d+\s+(ratio|side)\s", text[:200], re.IGNORECASE))


def _other_problem(text: str, words: list[str]) -> str | None:
    """The name of the problem whose files have just so many numbers."""
    if _is_unequal_area(text):
        return "an instance of the unequal-area layout problem, which has areas and no corridor"
    n, total = _whole(words[0]), len(words)
    if n < 2 or total == 1 + n + n**2 or not all(map(_NUMBER.fullmatch, set(words))):
        return None
    widths = [len(line) for line in _lines(text[:50_000])]
    if total - 2 * n**2 in (1, 2, 3) and widths[0] == total - 2 * n**2:
        return "a QAPLIB instance (quadratic assignment), with two matrices and no lengths"
    if n > 2 and total == 1 + 2 * n + n**2 and set(widths[1:]) == {n}:
        return "an instance with two sizes for each facility, such as lengths and widths"
    for count in {n, _whole(words[1]) if total > 1 else 0} - {0, 1}:
        if total - count - 2 * count**2 in (1, 2, 3) and set(widths[3:-1]) <= {count}:
            return "an instance of the double-row problem with a matrix of clearances"
    return None


def _rows_and_count(text: str, words: list[str]) -> tuple[int, int] | None:
    """Multi-row instances give the number of rows too, before or after that of the facilities."""
    head = [_whole(word) for word in words[:2]]
    if len(head) < 2 or min(head) < 1 or len(words) == 1 + head[0] + head[0] ** 2:
        return None
    widths = [len(line) for line in _lines(text[:50_000])]
    after = widths[1:2] if widths[0] == 2 else widths[2:3] if widths[:2] == [1, 1] else []
    for rows, count in (head, head[::-1]):
        if rows <= count > 1 and after == [count]:
            return rows, count
    return None


def _check_count(word: str, count: int) -> None:
    if count < 2:
        raise _Fault(0, f"the number of facilities must be a whole number from 2, but is {word}")
    try:
        check_facility_count(count)
    except InputError as error:
        raise _Fault(0, str(error)) from None


def _numbers(text: str, all_words: list[str], start: int, count: int) -> NDArray[np.float64]:
    """The lengths and the matrix, as one row."""
    needed = count + count**2
    words = all_words[start : start + needed]
    for word in dict.fromkeys(words):
        if not _NUMBER.fullmatch(word) or not np.isfinite(float(word)):
            raise _Fault(start + words.index(word), f"'{word[:40]}' is not a number")
    if len(words) < needed:
        cause = f"{_expected(count)}, but the file ends after {len(words)} of {needed}"
        if len(words) == count**2:
            cause += ". A matrix with no lengths is of a problem with equal facilities"
        elif len(text.strip().splitlines()) == 1:
            cause += ". If these are sizes, put them in a column headed Length or Area"
        raise _Fault(len(all_words) - 1, cause)
    return np.array(words, dtype=np.float64)


def _expected(count: int) -> str:
    return f"{count} facilities need {count} lengths and {count} × {count} flows"


def _check_trailer(text: str, word: int, chart: NDArray[np.float64]) -> None:
    """After the matrix may come remarks, and the same flows as a list of edges."""
    lines = _lines(text[_offset_of(text, word) :])
    numeric = [line for line in lines if all(map(_NUMBER.fullmatch, line))]
    edges = [(_whole(a), _whole(b), float(c)) for a, b, c in (n for n in numeric if len(n) == 3)]
    if any(len(line) > 3 for line in numeric) or (not edges and lines[0] in numeric):
        raise _Fault(word, f"{_expected(len(chart))}, but '{lines[0][0][:40]}' follows them")
    both_ways = chart + chart.T
    for first in (1, 0):  # the number of the first facility
        inside = range(first, first + len(chart))
        if all(
            a in inside and b in inside and both_ways[a - first, b - first] == amount
            for a, b, amount in edges
        ):
            return
    raise _Fault(word, "the list of flows after the matrix differs from it; delete one of the two")


def _pairs_once(matrix: NDArray[np.float64], first_word: int) -> NDArray[np.float64]:
    def fault(row: int, column: int, cause: str) -> _Fault:
        flow = f"the flow from {row + 1} to {column + 1} is {localised(matrix[row, column], 'g')}"
        return _Fault(first_word + row * len(matrix) + column, f"{flow}, but {cause}")

    for row, column in np.argwhere(matrix < 0)[:1].tolist():
        raise fault(row, column, "must not be negative")
    upper, lower = np.triu(matrix, 1), np.tril(matrix, -1).T
    if upper.any() and lower.any():
        for row, column in np.argwhere(upper != lower)[:1].tolist():
            back = f"the flow back is {localised(lower[row, column], 'g')}"
            raise fault(row, column, f"{back}; the matrix must be symmetric or one triangle")
    return np.maximum(upper, lower)
