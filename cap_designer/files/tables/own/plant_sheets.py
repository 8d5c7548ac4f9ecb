"""Our sheets for a hall of aisles, for products and for periods. Each is written only if used."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import astuple
from typing import Literal

from cap_designer.files.tables.own.own_columns import (
    FACILITY,
    LENGTH,
    POSITION,
    Column,
    Number,
    OwnSheet,
    Record,
    Text,
    Value,
    Word,
)
from cap_designer.files.tables.plant_vocabulary import DEGREES
from cap_designer.files.tables.vocabulary import SIDES
from cap_designer.model.base.errors import InputError
from cap_designer.model.plant.pose import Pose
from cap_designer.model.plant.transport import Means, Period
from cap_designer.model.problem.problem import Problem
from cap_designer.model.site.aisle import Aisle
from cap_designer.model.site.gate import Gate
from cap_designer.model.site.zone import Region, Zone

# In the order in which they are read, since the later ones name things of the earlier ones.
PlantKind = Literal[
    "aisles",
    "zones",
    "regions",
    "gates",
    "fixed",
    "clearances",
    "means",
    "periods",
    "groups",
    "products",
    "steps",
    "demand",
]
IN_THE_PLANE = ("zones", "regions", "gates")  # these need aisles

_POSITIVE = Number(sign="positive")
_MACHINE = "machine|work ?cent(er|re)|facility|resource|department|maschine|arbeitsplatz|anlage"
_ENDS = {"From": "from|start|von|anfang", "To": "to|end|bis|nach|ende"}


def _sheet(title: str, record: Record, titles: str = "") -> OwnSheet:
    """With no `titles`, it counts only in a workbook of our own."""
    sheet = OwnSheet.of(title, record)
    return sheet._replace(offered=lambda _: False, private=not titles, titles=titles)


def _name(label: str, also: str = "") -> Column:
    return Column("subject", label, Text(), "the name", also=f"({label}|{also}) ?(name|id)?")


def _optional(role: str, label: str, holds: Text | Number | Word, also: str = "") -> Column:
    what, width = f"'{label}'", None if isinstance(holds, Text) else max(13, len(label) + 2)
    return Column(role, label, holds, what, width, also=also, optional=True)


_CORNERS = [
    Column(
        f"{axis}{number}",
        f"{end} {axis.upper()}",
        POSITION,
        f"'{end} {axis.upper()}'",
        also=rf"({words}) ?{axis}|{axis} ?({words}|{number}|{bound})",
    )
    for (end, words), number, bound in zip(_ENDS.items(), "12", ("min", "max"), strict=True)
    for axis in "xy"
]
_POINT = [Column(axis, axis.upper(), POSITION, axis.upper()) for axis in "xy"]
_AISLE = _optional("aisle", "Aisle", Text(("aisle",)), "gang|weg")
_ONE_SIDE = SIDES | {"left": "left", "links": "left", "right": "right", "rechts": "right"}
_AISLE_SIDES = Word(
    ("both", "top", "bottom", "left", "right", "none"),
    {word: (side,) for word, side in _ONE_SIDE.items()}
    | {"both": None, "beide": None, "none": (), "keine": ()},
)

_AISLES = Record(
    (
        _name("Aisle", "gang|weg|fahrweg|transportweg|通道"),
        *_CORNERS,
        Column("across", "Width", LENGTH, "the width", also="aisle width|(gang|weg)?breite|宽度?"),
        _optional("margin", "Margin", LENGTH, "rand(abstand|streifen)?"),
        _optional("sides", "Sides", _AISLE_SIDES, "seiten"),
    ),
    lambda problem: (
        (a.name, *a.start, *a.end, a.width, a.margin, a.sides[0] if a.sides else _no_side(a))
        for a in problem.aisles
    ),
    "aisles",
    lambda name, x1, y1, x2, y2, width, margin, sides: Aisle(
        name, (x1, y1), (x2, y2), width, margin or 0.0, sides
    ),
    "aisle",
)


def _no_side(aisle: Aisle) -> str:
    return "both" if aisle.sides is None else "none"


_ZONES = Record(
    (_name("Zone", "keep free|obstacle|sperrflache|hindernis"), *_CORNERS),
    lambda problem: ((zone.name, *zone.box) for zone in problem.keep_free if zone.y_span),
    "keep_free",
    lambda name, *at: Zone.between(name, at[:2], at[2:]),
)
_REGIONS = Record(
    (_name("Region", "crane bay|kranbereich"), *_CORNERS),
    lambda problem: ((region.name, *region.box) for region in problem.regions),
    "regions",
    lambda name, *at: Region(name, at[:2], at[2:]),
    "region",
)
_GATES = Record(
    (_name("Gate", "door|dock|tor"), *_POINT, _AISLE),
    lambda problem: ((g.name, g.x, g.y, g.aisle) for g in problem.gates if g.y is not None),
    "gates",
    lambda name, x, y, aisle: Gate(name, x, None, y, aisle),
    "gate",
)
_FIXED = Record(
    (
        Column("subject", "Fixed facility", FACILITY, "the facility"),
        *_POINT,
        _optional("turn", "Turn", Word(("0", "90", "180", "270"), DEGREES)),
        _AISLE,
    ),
    lambda problem: (
        (f.name, *astuple(f.fixed)) for f in problem.facilities if isinstance(f.fixed, Pose)
    ),
    "fixed",
    lambda name, x, y, turn, aisle: (name, Pose(x, y, turn or 0, aisle or "")),
)
_CLEARANCES = Record(
    (
        Column("first", "Facility", FACILITY, "the facility", also=f"from|von|({_MACHINE}) ?[1a]?"),
        Column(
            "second",
            "Other facility",
            FACILITY,
            "the facility",
            also=f"to|nach|zu|other ({_MACHINE})|({_MACHINE}) ?[2b]",
        ),
        Column(
            "distance",
            "Clearance",
            LENGTH,
            "the clearance",
            also="(min(imum)?|safety) (clearance|distance|gap)|(mindest|sicherheits)abstand|间距",
        ),
    ),
    lambda problem: ((*pair, distance) for pair, distance in problem.clearances),
    "clearances",
    lambda one, other, distance: ((one, other), distance),
)
_PRICE = r"((price|cost|rate|preis|kosten)( \w{1,3})?|\w{3})( per| pro| je)?"
_PRICES = (
    _optional(
        "hourly",
        "Price per hour",
        Number("money"),
        f"{_PRICE} (hour|hr|h|stunde|std)|hourly (rate|cost|price)|stundensatz",
    ),
    _optional(
        "by_distance",
        "Price per metre",
        Number("money by length"),
        f"{_PRICE} (met(re|er)|m|km|foot|ft)",
    ),
)


def _means_row(name: str, *values: float | None) -> tuple[str, dict[str, float], float | None]:
    """Its name, the fields that are given, and its price for one unit of distance."""
    *own, hourly, price = values
    fields = zip(("weight", "needs_width", "empty", "speed"), own, strict=True)
    given = {key: value for key, value in fields if value is not None}
    if hourly is not None and price is None:
        if "speed" not in given:
            raise InputError(f"'{name}' has a price per hour, so it needs a speed too")
        price = hourly / given["speed"]
    return Means(name, **given).name, given, price


_MEANS = Record(
    (
        _name(
            "Means of transport",
            "means|transport|vehicle( type)?|mode|(transport|forder)mittel|fahrzeug|运输工具",
        ),
        _optional(
            "weight", "Cost factor", Number(), "(cost )?weight|(kosten)?fa[ck]tor|gewichtung"
        ),
        _optional(
            "needs_width",
            "Aisle width needed",
            LENGTH,
            "(needs|needed|required|min(imum)?) (aisle )?width|aisle width|width needed"
            "|(mindest ?)?(gang|weg)breite",
        ),
        _optional(
            "empty",
            "Empty returns",
            Number("share"),
            "(share (of )?)?empty( (returns?|runs?|trips?|share))?|leerfahrt(en|anteil)|空载率",
        ),
        _optional("speed", "Speed", Number("speed", "positive"), "geschwindigkeit|速度"),
        *(column._replace(rare=True) for column in _PRICES),
    ),
    lambda problem: ((*astuple(means), None, None) for means in problem.means),
    "means",
    _means_row,
    "means of transport",
)
_PERIODS = Record(
    (
        _name("Period", "periode|zeitraum"),
        Column("years", "Years", _POSITIVE, "the number of years", also="jahre|duration|dauer"),
    ),
    lambda problem: map(astuple, problem.periods),
    "periods",
    Period,
    "period",
)
_GROUPS = Record(
    (
        _name(
            "Group",
            "(machine|work ?cent(er|re)|resource) group|pool|(maschinen|arbeitsplatz)?gruppe",
        ),
        Column("member", "Facility", FACILITY, "the facility", also=f"member|{_MACHINE}"),
        _optional("share", "Share", Number("part"), "split|anteil"),
    ),
    lambda problem: ((g.name, *share) for g in problem.groups for share in g.shares.items()),
    "groups",
    defines="group",
)

_PRODUCT = Column("subject", "Product", Text(("product",)), "the product")
_CARRYING = (
    _optional("per_load", "Pieces per load", _POSITIVE),
    _optional("carried_by", "Means of transport", Text(("means of transport",))),
)


def _product_rows(problem: Problem) -> Iterator[Sequence[Value]]:
    for p in problem.products:
        yield p.name, None if isinstance(p.quantity, Mapping) else p.quantity, p.per_load, p.means


_PRODUCTS = Record(
    (
        _name("Product"),
        _optional("pieces", "Quantity", Number()),
        _CARRYING[0]._replace(optional=False),
        _CARRYING[1],
    ),
    _product_rows,
    "products",
    defines="product",
)
_STEPS = Record(
    (
        _PRODUCT,
        Column("number", "Step", Number(), "the step's number"),
        Column("at", "At", Text(("facility", "gate", "group")), "the facility"),
        *_CARRYING,
    ),
    lambda problem: (
        (product.name, number, *step)
        for product in problem.products
        for number, step in enumerate(product.route, 1)
    ),
    "steps",
)
_DEMAND = Record(
    (
        _PRODUCT,
        Column("when", "Period", Text(("period",)), "the period"),
        Column("pieces", "Quantity", Number(), "the quantity"),
    ),
    lambda problem: (
        (product.name, *quantity)
        for product in problem.products
        if isinstance(product.quantity, Mapping)
        for quantity in product.quantity.items()
    ),
    "demand",
)

PLANT_SHEETS = {
    "aisles": _sheet("Aisles", _AISLES, "aisles?|gange|gaenge|(fahr|transport)?wege"),
    "zones": _sheet("Zones", _ZONES, "zone[ns]|keep free|obstacles|sperrflachen"),
    "regions": _sheet("Regions", _REGIONS, "region(s|en)"),
    "gates": _sheet("Gates", _GATES, "gates|doors|docks|tore"),
    "fixed": _sheet("Fixed", _FIXED),
    "clearances": _sheet("Clearances", _CLEARANCES, "clearances"),
    "means": _sheet("Means", _MEANS, "means( of transport)?|transport(mittel)?|vehicles|fahrzeuge"),
    "periods": _sheet("Periods", _PERIODS, "period(s|en)"),
    "groups": _sheet("Groups", _GROUPS, "groups|gruppen"),
    "products": _sheet("Products", _PRODUCTS),
    "steps": _sheet("Routes", _STEPS),
    "demand": _sheet("Quantities", _DEMAND),
}
