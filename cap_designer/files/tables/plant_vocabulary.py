"""The words for machines' fields, coordinates, loads, means of transport and periods."""

import re
from functools import lru_cache

from cap_designer.files.tables.vocabulary import ANY_PERIOD, NO, UNITS, YES, plain

SIDE_WORDS = {
    word: side
    for side, words in {
        "front": "front vorn vorne vorderseite 前",
        "back": "back rear behind hinten ruckseite 后",
        "left": "left links 左",
        "right": "right rechts 右",
        "sides": "side sides lateral seite seiten seitlich 侧",
    }.items()
    for word in words.split()
}
DEGREES = {"0": 0, "90": 90, "180": 180, "270": 270, "360": 0, "-90": 270, "-180": 180, "-270": 90}
TURNS: dict[str, int] = YES | NO | DEGREES
CORNER = re.compile(r"\b(left|right|links|rechts|corner|edge|ecke|xmin|x min|min x)\b|[左右角]")
RIGHT = re.compile(r"\b(right|rechts|rechte)\b|右")
UPPER = re.compile(r"\b(top|upper|oben|obere)\b|上")

_ASIDES = {*UNITS, *"in at the of each min minimum required mind from".split()}  # noqa: SIM905
_SERVICE = re.compile(
    r"((maint(enance)?|service|servicing|access|operat(or|ing)|safety|working) )?clearances?"
    r"|(maint(enance)?|service|servicing|access|operator|safety) (space|distance|gap|allowance)"
    r"|(wartungs|service|bedien|sicherheits|instandhaltungs) ?(abstand|(frei)?raum|platz)"
    r"|freiraum|(维修|维护|检修|操作)(间距|空间|距离)"
)
_SERVICE_AT_SIDE = re.compile(
    r"(maint(enance)?|service|access)( (area|room|zone))?|space|wartung(sbereich)?|abstand"
)
_DOORS = {
    "infeed": re.compile(
        r"(in ?feed|input|inlet|loading|drop ?off|einlauf|zufuhr(ung)?|aufgabe|进料口?|上料)"
        r"( ?(point|position|side|punkt|seite))?"
    ),
    "outfeed": re.compile(
        r"(out ?feed|outlet|unloading|pick ?up|auslauf|abfuhr(ung)?|entnahme|出料口?|下料)"
        r"( ?(point|position|side|punkt|seite))?|output (point|position|side)"
    ),
}
_OF_A_POINT = re.compile(
    r"(pos(ition)?|[ck]oord(inate)?|location|lage|middle|cent(er|re|roid)|mitte(lpunkt)?|corner"
    r"|lower|bottom|upper|top|left|right|edge|unten|oben|links|rechts|(unter|ober|link|recht)e"
    r"|ecke|today|current|ist|heute|坐标|中心|[左右][上下]角?| )*"
)
_FIELDS = {
    "aisle": r"(served by |serving )?(aisle|gang|weg|fahrweg|通道)( today)?",
    "within": r"within( region)?|region|innerhalb",
    "group": r"((machine|work ?cent(er|re)|wc|resource|capacity|alternative) ?)?(group|pool)"
    r"|(maschinen|arbeitsplatz|kapazitats|ressourcen)?gruppe|(设备|机床)组",
    "share": r"(group )?(share|split)|anteil|aufteilung|比例|份额",
    "arrives": r"arriv(es|al)( year| period)?|available|first period"
    r"|zugang(sjahr)?|(verfugbar |gultig )?ab|kommt|到货",
    "leaves": r"leaves|(leaving|retire(s|d|ment)|removal|removed|disposal)( year| period)?"
    r"|abgang(sjahr)?|entfallt( ab)?|geht|stilllegung|退役",
}
_LOAD = r"container|box|bin|pallet|load|trip|move|tote|crate|carrier|rack|cart|handling unit|hu"
_LOAD += r"|behalter|behaelter|palette|kiste|ladung|ladungstrager|lt|fahrt|transport|gitterbox|klt"
_LOAD += r"|skid|carton|case|tray|dolly|trolley|basket|cage|stillage|tub|drum|pack(age)?|kanban"
_LOAD += r"|beh|pal|wagen|karton|korb|gestell|gebinde|vpe"
_PIECES = r"(no |number )?(pcs?|pieces?|parts?|units?|items?|qty|quantity|kg|stk|stuck|stueck"
_PIECES += r"|stuckzahl|menge|teile|anzahl)"
_TRANSPORT = {
    "load": rf"({_PIECES} )?(per|pro|je) ({_LOAD})"
    r"|(container|load|pack(age|aging|ing)?|box|bin|pallet|tote|skid|carton|case|tray)"
    r" (size|qty|quantity|capacity)|(std|standard) pack( size| qty| quantity)?|snp|spq"
    r"|(transfer|transport|move) (batch|lot)( size| qty| quantity)?|unit load( size)?"
    r"|(behalter|behaelter|paletten|gebinde|(ver)?pack(ungs)?|full|fuell)(menge|inhalt|grosse)"
    r"|transportlos(grosse)?|每[箱托](数量|件数)?|装箱数量?",
    "container": r"(container|packaging|load carrier|handling unit)( type| id| name)?"
    r"|(behalter|behaelter|ladungstrager|ladehilfsmittel|packmittel|verpackung)(typ|art)?|容器",
    "means": r"(means|mode|type)( transport)?|(transport|handling) (means|mode|type|equipment|by)"
    r"|transport|vehicle( type)?|(moved|carried) by|(transport|forder|foerder)(mittel|art)"
    r"|fahrzeug|flurforderzeug|运输(方式|工具)|搬运(方式|工具|设备)",
    "period": r"((fiscal|financial|planning|plan) )?(year|period)|fy|(geschafts|plan|g)?jahr"
    r"|(planungs)?periode|zeitraum|年份|年度|期间",
}
LOT_SIZE = re.compile(
    r"(\w+ )?(lot|batch) ?(size|qty|quantity)( pcs)?|(\w+ ?)?los(grosse|groesse|menge)|(生产)?批量"
)
VARIANT = re.compile(
    r"((routing|route|prod|production) )?(alt|alternat(e|ive)|variante?|version)"
    r"( (routing|route))?( (no|nr|number|id))?|(routing|route) (no|nr|number|id)"
    r"|(group|grp) ?(counter|ctr)|grc|plnal|verid|(plan)?gruppenzahler|fertigungsversion"
    r"|(arbeits)?plan(alternative|variante)|(工艺)?版本"
)
_RUN_RATE = re.compile(r"\b(min(ute)?|s|sec(ond)?|cycle|stroke|setup|takt|hub)\b")
CLEARANCES = re.compile(
    r"clearances?\b|\bmin(imum|\.)? (distance|gap|spacing)|\bsafety distance"
    r"|(mindest|sicherheits)abstand|间距"
)

_YEAR = re.compile(r"(?<!\d)(?<!\d[-./])(?:199|20\d)\d(?!\d|[-./]\d)|\bFY ?\d\d\b", re.IGNORECASE)
_NUMBERED = re.compile(r"\b(?:periode?|phase|year|jahr) ?\d{1,2}\b", re.IGNORECASE)
PART_OF_YEAR = re.compile(
    r"\b(jan|feb|ma[ry]|mai|apr|ju[nl]|aug|sep|o[ck]t|nov|de[cz])(?![a-z])"
    r"|januar|februar|\bmarch|\bmarz|april|\bjun[ei]\b|\bjul[yi]\b|august|[mo]ber\b"
    r"|\b(q|h|kw|cw|wk?|week|woche|month|monat) ?\d{1,2}\b|\d月|\d[-./]\d\d?\b|\d[-./]\d{4}"
)


def period_named(text: str) -> str | None:
    """'2027' for 'Annual qty 2027', and 'Period 2' for 'Trips, Period 2'. A month is none."""
    text = text[:200].replace("_", " ")
    found = {*_YEAR.findall(text)} or {*_NUMBERED.findall(text)}
    return found.pop() if len(found) == 1 and not PART_OF_YEAR.search(plain(text)) else None


def _words(text: str) -> list[str]:
    text = plain(re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text[:80])).replace("/", " per ")
    text = re.sub(r"\b([xy])(?=pos|coord|min\b)|(?<=\bpos)([xy])\b", r" \1\2 ", text)
    words = re.findall(r"[a-z\d]+|[前后左右侧](?![上下])|[^\W\da-z_前后侧]+", text)
    return [word for word in words if word not in _ASIDES]


@lru_cache(maxsize=20_000)
def machine_role(text: str) -> str:
    """What a header says of a machine, such as 'service_left', 'infeed_y' or 'y'."""
    words = _words(text)
    if len(axes := {"x", "y"}.intersection(words)) == 1:
        rest, is_y = " ".join(word for word in words if word not in axes), "y" in axes
        if _OF_A_POINT.fullmatch(rest):
            return "y" if is_y else "position"
        words = [word for word in words if word not in axes]
    whole = " ".join(words)
    for door, header in _DOORS.items():
        if header.fullmatch(whole) or (axes and (whole, door) == ("output", "outfeed")):
            return f"{door}_y" if axes == {"y"} else door
    sides = {SIDE_WORDS[word] for word in words if word in SIDE_WORDS}
    rest = " ".join(word for word in words if word not in SIDE_WORDS)
    if len(sides) < 2 and (
        _SERVICE.fullmatch(rest) or (sides and _SERVICE_AT_SIDE.fullmatch(rest))
    ):
        return "_".join(("service", *sides))
    return next((role for role, header in _FIELDS.items() if re.fullmatch(header, whole)), "")


@lru_cache(maxsize=20_000)
def transport_role(text: str) -> str:
    """'load', 'container', 'means' or 'period', if the header says so."""
    for said in (text, re.sub(r"[(\[].*", "", text)):
        words = " ".join(_words(said))
        for role, header in _TRANSPORT.items() if words != "type" else ():
            if re.fullmatch(header, words):
                return role
    return ""


def counts_per_thing(text: str) -> bool:
    """Whether a header counts pieces per something other than time, as 'Qty per magazine' does."""
    is_timed = ANY_PERIOD.search(plain(text[:80])) or _RUN_RATE.search(plain(text[:80]))
    return not is_timed and bool(
        re.fullmatch(rf"{_PIECES} (per|pro|je)( \w+)?", " ".join(_words(text)))
    )
