"""The English, German and Chinese words that tables are recognised by, as `plain` spells them."""

import re
import unicodedata

# For each role, groups of words: a column headed by a word of an earlier group is preferred.
HEADER_WORDS = {
    "length": ("length lengths len lange laenge 长度 长 長度 長",),
    "depth": ("depth depths tiefe 深度 进深 纵深 深",),
    "width": ("width widths breadth breite 宽度 面宽 宽 寬度 寬",),
    "height": ("height heights hohe hoehe 高度 高",),
    "size": (
        "size sizes dimension dimensions dim dims footprint measurements grosse groesse masse "
        "abmessung abmessungen 尺寸 大小",
    ),
    "area": ("area areas space flache flaeche platzbedarf flachenbedarf 面积 面積",),
    "name": (
        "name names bezeichnung benennung 名称 名稱 名字 名",
        "facility facilities machine machines department departments dept room rooms station "
        "workstation workcenter workcentre center centre equipment resource maschine maschinen "
        "anlage abteilung raum arbeitsplatz betriebsmittel einrichtung bereich "
        "设备 設備 设施 机器 机床 部门 车间 工位 房间 科室 作业单位",
        "description label cell activity beschreibung 区域 描述",
    ),
    "id": ("id no nr num number code key pos nummer kurzel 编号 序号 代码 代号 编码",),
    "from": (
        "from source origin src sender von quelle ursprung absender "
        "从 從 起点 起點 起始 来源 源 出发 始发 发出 自",
    ),
    "to": (
        "to target destination dest dst receiver sink nach ziel senke zu empfanger empfaenger "
        "到 至 终点 終點 目的地 目的 目标 去向 到达 接收",
    ),
    "amount": (
        "amount flow flows trips trip moves transports frequency intensity fahrten transporte "
        "fluss haufigkeit haeufigkeit intensitat 物流量 流量 搬运量 运量 次数 频次 频率 物流强度",
        "quantity qty count volume demand loads load pallets units pieces pcs value menge anzahl "
        "stuckzahl stueckzahl stuck bedarf paletten wert 数量 數量 产量 需求量",
        "weight tons tonnes gewicht 重量 权重",
        "closeness rating relationship relation rel bewertung 等级 关系",
    ),
    "route": (
        "route routes routing sequence path arbeitsplan arbeitsfolge reihenfolge ablauf folge "
        "工艺路线 路线 路径 流程",
        "step steps seq operation operations op process schritt arbeitsgang ag 工序 步骤",
    ),
    "product": (
        "product products part parts item article sku job produkt teil artikel 产品 零件 物料",
    ),
    "measure": (
        "distance distances cost costs price time entfernung entfernungen distanz distanzen "
        "abstand kosten preis zeit distanzmatrix entfernungsmatrix 距离 成本 费用 时间",
    ),
    "rotatable": ("rotatable rotate turn drehbar 可旋转 旋转",),
    "side": ("side seite 侧",),
    "end": ("end ende 端",),
    "unit": ("unit einheit 单位",),
}
# Within a longer header these mean something else: 'Start date', 'Anzahl an Paletten'.
LONE_WORDS = {"start": "from", "an": "to"}
PIVOT_PREFIX = re.compile(r"^(sum of|summe von|求和项:)\s*")
SIZE_LETTERS = {"l": "length", "w": "width", "b": "width", "d": "depth", "t": "depth"}
SIZE_LETTERS |= {"h": "height"}
AXES = {"x": "length", "y": "depth", "z": "height"}  # as in 'Size X'
# Figures that stand in facility tables, and that no guess may take for a size.
NOT_A_SIZE = re.compile(
    r"\b([xyz]\d?|c[xy]|staff|employees?|workers?|operators?|people|persons?|headcount|shifts?"
    r"|power|capacity|year|floor|level|coord\w*|mitarbeiter|personal|leistung|baujahr|kw|kg)\b"
    r"|人数|人员|功率|坐标"
)
FILLER_WORDS = frozenset(
    "the of in may can daily weekly monthly yearly annual der des".split()  # noqa: SIM905
)

# Each unit of length in millimetres, and its spellings.
MILLIMETRES = {"mm": 1, "cm": 10, "dm": 100, "m": 1000, "in": 25.4, "ft": 304.8, "yd": 914.4}
_UNIT_SPELLINGS = {
    "mm": "millimeter millimeters millimetre millimetres 毫米",
    "cm": "centimeter centimeters centimetre centimetres zentimeter 厘米 公分",
    "dm": "分米",
    "m": "meter meters metre metres metern 米",
    "in": 'inch inches zoll 英寸 " \u2033 \u2032\u2032 \u201d',
    "ft": "foot feet fuss 英尺 ' \u2032 \u2019",
    "yd": "yard yards",
}
UNITS = {word: unit for unit, words in _UNIT_SPELLINGS.items() for word in (unit, *words.split())}
# Each spelling of a unit of area, and the unit of its sides.
AREA_UNITS = {
    spelling.format(word): unit
    for word, unit in UNITS.items()
    for spelling in ("{}2", "{}^2", "sq {}", "sq. {}", "sq.{}", "sq{}", "square {}", "平方{}")
} | {"qm": "m", "quadratmeter": "m", "sf": "ft", "平米": "m"}

# What may follow a flow's number. Anything else is more likely a slip, such as 12O for 120.
WEIGHT_UNIT = re.compile(r"kg|g|t|lbs?|tons?|tonne[ns]?|吨|千克|公斤")
FLOW_UNIT = re.compile(
    rf"(?P<what>{WEIGHT_UNIT.pattern}|trips?|moves?|loads?|pallets?|pcs?|pieces?|parts?|units?|ea"
    r"|fahrt(en)?|transporte?|stk|st|stuck|palette?n?|pal|次|件|个|趟|托|箱)?\.?"
    r"(\s*(/|per |pro |je |每)\s*(?P<period>[^\W\d]+))?"
)

# Muther's closeness ratings, from "absolutely necessary" to "unimportant". X is "undesirable".
CLOSENESS = {"A": 64.0, "E": 16.0, "I": 4.0, "O": 1.0, "U": 0.0}

NO_FLOW = frozenset([*"-x×/.\u2010\u2011\u2012–\u2014\u2015−\u2717\u2715无", "--", "---", "——"])

_TOTAL = (
    r"(grand |sub ?|row |column )?totals?|sums?|(gesamt|zwischen|zeilen|spalten|end)?summen?"
    r"|insgesamt|gesamt|(gesamt)?ergebnis|[\u03c3\u2211]|[合总總小共] ?[计計]|总和|汇总|总量"
)
_OF_WHAT = (
    "in|out|from|to|sent|received|(in|out)?flows?|(in|out)bound|trips|of trips|ein|aus|von|nach"
)
TOTAL = re.compile(rf"({_TOTAL})(\W+({_OF_WHAT}))?\W*")
LIKE_TOTAL = re.compile(rf"\b({_TOTAL})\b|^gesamt|^总|[合总小]计|\u2211")
STATISTIC = re.compile(
    r"(average|mean|avg|median|min(imum)?|max(imum)?|count|mittelwert|durchschnitt|anzahl"
    r"|平均值?|最[大小]值?)\W*"
)
NOTE = re.compile(
    r"^([#*(]|//|(notes?|source|remarks?|hinweis|quelle|stand)\b|注|备注|说明)|:|(\S+ ){4}"
)
CORRIDOR_WIDTH = re.compile(
    r"((corridor|aisle)[ _]width|(gang|flur|korridor|weg)breite|(通道|走廊|过道)宽度?)"
    r"\s*([(\[](?P<unit>\w+)[)\]])?\s*[:=\uff1a]?\s*(?P<value>\d.*)?",
    re.IGNORECASE,
)

YES = dict.fromkeys(("yes", "y", "true", "1", "x", "ja", "j", "wahr", "是"), True)
NO = dict.fromkeys(("no", "n", "false", "0", "nein", "falsch", "否"), False)
SIDES = {"top": "top", "oben": "top", "上": "top"}
SIDES |= {"bottom": "bottom", "unten": "bottom", "下": "bottom"}
SIDES |= {"upper": "top", "north": "top", "lower": "bottom", "south": "bottom"}
# Today's rows may be told apart in any way. Looking along the corridor, the top row is on the left.
ROWS = SIDES | dict.fromkeys(("left", "links", "左", "1", "a", "n", "nord", "北"), "top")
ROWS |= dict.fromkeys(("right", "rechts", "右", "2", "b", "s", "sud", "南"), "bottom")
ROTATIONS = YES | NO | {"90": True, "-90": True, "270": True, "180": False, "360": False}
_TODAY = r"(today|todays|current|currently|present|existing|now|heute|aktuelle?r?|ist)"
_HALL_HEADERS = {
    "row": rf"row|reihe|排|{_TODAY} (side|seite)|(side|seite) {_TODAY}",
    "position": r"(x )?(position|pos|location|middle|cent(er|re)|mitte|lage)( x)?|x|位置",
    "start": r"start( x| position)?|x start|(left )?edge|left|anfang",
    "rotated": r"rotated|turned|rotation|angle|orientation|gedreht|drehung|已旋转",
    "fixed": r"(is )?fixed|immovable|fest|fix|ortsfest|固定",
    "price": r"(mov(e|ing)|relocation|removal) (cost|price)s?|(cost|price)s? (of|to|for|per) (a )?"
    r"(mov(e|ing)|relocat(e|ion))|(umzugs|umstell(ungs)?|verlagerungs)(kosten|preis)|搬迁(费用?|成本)",
}
HALL_HEADERS = {
    role: re.compile(rf"({_TODAY} ?)?({words})( {_TODAY})?( in)?( (mm|cm|m|ft|eur|usd|deg))?")
    for role, words in _HALL_HEADERS.items()
}
CURRENCY = re.compile(r"[$€£¥₩₺元]|\b[A-Z]{3}\b|(?<=\d)[A-Z]{3}\b|(?<=\d)[.,]-$")
ENDS = {"start": "start", "anfang": "start", "起点": "start"}
ENDS |= {"finish": "finish", "ende": "finish", "终点": "finish"}

_MARKS = re.compile("[\u0300-\u036f\u200b-\u200f\u2060\ufeff\xad]")


def is_unit(text: str) -> bool:
    """Of a length, an area or a flow."""
    return bool(text) and (text in UNITS or text in AREA_UNITS or bool(FLOW_UNIT.fullmatch(text)))


def plain(text: str) -> str:
    """Lower case, with no accents and with single spaces."""
    return " ".join(_MARKS.sub("", unicodedata.normalize("NFKD", text)).casefold().split())
