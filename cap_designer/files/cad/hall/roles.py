"""What each layer is likely to hold, for the planner to confirm."""

import re
import unicodedata
from collections import Counter
from contextlib import suppress

import numpy as np

from cap_designer.files.cad.hall.cells import lengths
from cap_designer.files.cad.hall.selecting import strokes_on
from cap_designer.files.cad.hall.shapes import Gatherer, last_part, things
from cap_designer.files.cad.hall.survey import Survey
from cap_designer.files.cad.kinds import Role
from cap_designer.files.cad.own import PREFIX
from cap_designer.model.base.errors import InputError
from cap_designer.model.underlay.drawing import Drawing, box_around

MOST_LAYERS_SEARCHED = 30
MOST_STROKES_SEARCHED = 3000  # on one layer

_OWN: dict[str, Role] = {
    "AISLES": "aisles",
    "KEEP_FREE": "zones",
    "FACILITIES": "facilities",
    "GATES": "gates",
    "REGIONS": "regions",
}
# Whole words of a layer's name, without accents. The first role that has one counts.
_WORDS: dict[Role | None, str] = {
    None: r"te?xte?s?|anno\w*|dims?|dimension\w*|bema\w+|beschrift\w*|iden|notes?|labels?|tags?|"
    r"names?|grid|raster|achs\w*|axis|cent(er|re)\w*|demo|patt|serv\w*|clear\w*|maint\w*|wartung\w*|"
    r"title\w*|frame|rahmen|stem|foot\w*|roof|dach|ceil\w*|elec\w*|elek\w*|hvac|"
    r"swing|.*(标注|文字).*",
    "gates": r"doors?|gates?|docks?|(hallen|roll|sektional)?tore?|"
    r"(innen|aussen)?tue?r(en)?|portes?|portails?|puertas?|portas?|"
    r"portoni|bram[ay]|deur(en)?|ворота|двери|.*[门門].*",
    "zones": r"cols?|columns?|pill?ars?|posts?|\w*stue?tzen?|sae?ulen?|pfeiler|poteaux?|pilares|"
    r"pilastri|columnas|slupy|kolommen|zones?|zonen|rooms?|offices?|rae?ume?|bue?ros?|keep|"
    r"sperr\w*|obstacles?|stairs?|treppen?|колонны|.*柱.*",
    "aisles": r"aisles?|(haupt|neben|quer|fahr)?gae?nge?|\w*wege?|verkehr\w*|allees?|"
    r"circulation|pasillos?|corsi[ae]|"
    r"corredor(es)?|(walk|path|travel|gang|road)?ways?|corridors?|lanes?|paths?|traffic|"
    r"drogi|проезды|проходы|.*通[道路].*",
    "facilities": r"equip\w*|eqpm|eqp|\w*mas?chin\w*|mach|anlagen?|betriebsmittel|maquina\w*|"
    r"macchin\w*|maszyny|stroje|facilit\w*|work(cent|station)\w*|оборудование|"
    r".*(设备|設備|机床).*",
    "walls": r"\w*walls?|\w*wae?nde?|mauer\w*|murs?|mur[oi]s?|paredes|pareti|sciany|muren|steny|"
    r"building|gebae?ude|halle?|shell|стены|.*[墙牆壁].*",
}


def roles_of_ours(drawing: Drawing) -> dict[str, Role]:
    """Of the layers that our export has written, and that are on."""
    shown = (one.name for one in drawing.layers if not one.off)
    own = (name for name in shown if last_part(name).upper().startswith(PREFIX))
    return {name: role for name in own for end, role in _OWN.items() if name.upper().endswith(end)}


def proposed_roles(survey: Survey) -> dict[str, Role]:
    """By the layers' names, and for a role that no name suggests, by their content."""
    drawing = survey.underlay.drawing
    if (own := roles_of_ours(drawing)) or drawing.picture:
        return own
    counts = np.bincount(drawing.layer_of[drawing.is_shape], minlength=len(drawing.layers))
    counts[[block.layer for block in drawing.blocks if block.attributes]] += 1
    inserted = {block.layer for block in drawing.blocks}
    roles: dict[str, Role] = {}
    nameless = []
    for number, layer in enumerate(drawing.layers):
        if (counts[number] or number in inserted) and not layer.off:
            if not (by_name := _by_name(layer.name)):
                nameless += [number] if counts[number] <= MOST_STROKES_SEARCHED else []
            elif by_name[0]:
                roles[layer.name] = by_name[0]
    wanted = {"walls", "aisles", "zones", "facilities"} - set(roles.values())
    best: dict[Role, tuple[float, str]] = {}
    for number in nameless[:MOST_LAYERS_SEARCHED] if wanted else ():
        with suppress(InputError):
            role, weight = _by_content(survey, number)
            if role and role in wanted:
                best[role] = max(best.get(role, (0, "")), (weight, drawing.layers[number].name))
    return roles | {name: role for role, (_, name) in best.items()}


def _by_name(layer: str) -> list[Role | None]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", last_part(layer)).casefold().replace("ł", "l")
    plain = "".join(
        c for c in unicodedata.normalize("NFKD", spaced) if not unicodedata.combining(c)
    )
    words = re.findall(r"[^\W\d_]+", plain)
    return [role for role, known in _WORDS.items() if any(re.fullmatch(known, w) for w in words)]


def _by_content(survey: Survey, layer: int) -> tuple[Role | None, float]:
    """And how much speaks for it."""
    strokes, metre = strokes_on(survey, [layer]), survey.metre
    if not 0 < len(strokes) <= 20 * MOST_STROKES_SEARCHED:
        return None, 0
    shapes = Gatherer(survey, whole_blocks=True).shapes(strokes)
    sides = [sorted((s.box.width / metre, s.box.height / metre)) for s in shapes]
    strips = [short for short, long in sides if 1 <= short <= 6 and long >= max(4 * short, 10)]
    if len(strips) >= 0.7 * len(shapes):
        return "aisles", len(strips)
    small = Counter(round(long, 2) for short, long in sides if short >= 0.15 and long <= 1.2)
    if small and (alike := small.most_common(1)[0][1]) >= max(4, len(shapes) / 2):
        return "zones", alike
    whole = things(survey, shapes)
    machines = [s for s in whole if s.own_names and 0.25 <= s.area / metre**2 <= 200]
    if len(machines) >= max(3, len(whole) / 2):
        return "facilities", len(machines)
    segments, extent = survey.segments(strokes), survey.underlay.extent
    box = box_around(segments)
    large = box.width * box.height >= 0.3 * extent.width * extent.height
    ends = segments[lengths(segments) > 2 * metre].mean(axis=1)
    on_rim = np.minimum(ends - box[:2], box[2:] - ends).min(axis=1) < metre
    if large and on_rim.sum() >= max(3, len(ends) / 4):
        return "walls", float(lengths(segments).sum())
    return None, 0
