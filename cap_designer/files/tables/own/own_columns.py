"""The terms in which our own sheets are declared."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Literal, NamedTuple

from cap_designer.files.tables import vocabulary
from cap_designer.model.problem.problem import Problem

Value = str | float | None


class Text(NamedTuple):
    """With `names`, it is the name of something of one of these kinds, such as "aisle"."""

    names: tuple[str, ...] = ()


class Number(NamedTuple):
    """What has a length in it is converted to the project's unit.

    A share is from 0 to 1 or in per cent. A part counts against the others, with or without a %.
    """

    measures: Literal["", "length", "speed", "share", "part", "money", "money by length"] = ""
    sign: Literal["any", "not negative", "positive"] = "not negative"
    is_whole: bool = False


class Word(NamedTuple):
    """One of those `offered`. With `meanings`, it may be any of those, or be left open."""

    offered: Sequence[str]
    meanings: Mapping[str, object] | None = None


class Column(NamedTuple):
    """A column, or a row of the settings. Messages call its value `what`.

    `also` is a pattern of the other headers that it is known by. One that is `rare` is written
    only where it holds something.
    """

    role: str
    label: str
    holds: Text | Number | Word
    what: str = ""
    width: int | None = None  # these two by default follow from what it holds
    style: dict[str, object] | None = None
    also: str = ""
    optional: bool = False
    rare: bool = False
    of_corridor: bool = False  # and so is not written for a hall of aisles

    @property
    def is_needed(self) -> bool:
        is_open = self.optional or self.rare or getattr(self.holds, "meanings", None)
        return bool(self.role) and not is_open


class Record(NamedTuple):
    """A kind of row. `rows` gives its values, and `make` turns them into an item of the field
    `key` of the problem. For a field of a facility, it gives the facility's name and the value.

    Its first value is the name of a new thing of the kind that it `defines`.
    """

    columns: Sequence[Column]
    rows: Callable[[Problem], Iterable[Sequence[Value]]]
    key: str = ""
    make: Callable[..., object] = lambda *values: values
    defines: str = ""


class OwnSheet(NamedTuple):
    """Where it has several kinds of row, the first column holds their keys in `records`.

    A sheet with no rows is written only if it is `offered` for the problem. One that is `private`
    counts only in a workbook of our own. In another's, on a sheet whose name fits `titles`, the
    first column may be headed Name.
    """

    title: str
    columns: Sequence[Column]
    records: Mapping[str, Record]
    offered: Callable[[Problem], object] = lambda _: True
    private: bool = False
    titles: str = ""

    @classmethod
    def of(cls, title: str, record: Record) -> "OwnSheet":
        return cls(title, record.columns, {"": record})

    @property
    def roles(self) -> tuple[str, ...]:
        return tuple(column.role for column in self.columns if column.role)

    @property
    def needed_roles(self) -> tuple[str, ...]:
        """All but those that some kind of row lacks, or that may be left open."""
        rows = (_needed(record.columns) for record in self.records.values())
        return tuple({self.roles[0]} | _needed(self.columns).intersection(*rows))


def _needed(columns: Iterable[Column]) -> set[str]:
    return {column.role for column in columns if column.is_needed}


YES_NO = Word(("yes", "no"), vocabulary.YES | vocabulary.NO)
FACILITY = Text(("facility",))
LENGTH = Number("length")
POSITION = Number("length", "any")
