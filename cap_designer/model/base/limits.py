"""How long each list and each text may be, as docs/reference/file-format.md states."""

from cap_designer.model.base.errors import InputError
from cap_designer.text.figures import format_number

MAX_FACILITIES = 1000
MAX_GATES = 1000
MAX_ZONES = 1000
MAX_ADJACENT = 2000  # a layout has fewer pairs of neighbours, even if each is named both ways
MAX_APART = 20_000
MAX_CLEARANCES = 50_000
MAX_AISLES = 200
MAX_JUNCTIONS = 2500  # the places where aisles meet
MAX_REGIONS = 200
MAX_MEANS = 20
MAX_PRODUCTS = 20_000
MAX_STEPS = 200  # of a route
MAX_GROUPS = 1000
MAX_PERIODS = 12
MAX_AUTHOR, MAX_REVISION = 100, 30  # characters
MAX_LOGO_BYTES = 1_000_000
MAX_KEPT = 1000
MAX_FRONT = 10_000  # in a file
MAX_PARAMETERS = 100  # the methods that have parameters, and those of each
MAX_NAME = 1000  # characters, also of a label such as a unit
MAX_NOTE = 50_000
# Of the building's drawing, with its blocks expanded.
MAX_POINTS = 6_000_000
MAX_LABELS = 200_000
MAX_BLOCKS = 300_000
MAX_LAYERS = 10_000
MAX_NESTING = 40
MAX_PIXELS = 120_000_000


def check_count(count: int, limit: int, what: str) -> None:
    if count > limit:
        raise InputError(
            f"there are {format_number(count)} {what}; the limit is {format_number(limit)}"
        )


def check_text(text: object, what: str, limit: int = MAX_NAME) -> None:
    if not isinstance(text, str):
        raise InputError(f"{what} must be text, but is {text!r}")
    if len(text) > limit:
        raise InputError(
            f"{what}, which begins '{text[:20]}', has {format_number(len(text))} characters; "
            f"the limit is {format_number(limit)}"
        )
