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
        "workstation workcenter workcentre workctr ctr center centre equipment resource arbpl "
        "arbplatz maschine maschinen "
        "anlage abteilung raum arbeitsplatz betriebsmittel einrichtung bereich "
        "设备 設備 设施 机器 机床 部门 车间 工位 工作中心 房间 科室 作业单位",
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
        "stuckzahl stueckzahl stuck stk bedarf paletten wert gamng mgvrg forecast eau "
        "数量 數量 产量 需求量",
        "weight tons tonnes gewicht 单重 重量 权重",
        "closeness rating relationship relation rel bewertung 等级 关系",
    ),
    "route": (
        "route routes routing sequence path arbeitsplan arbeitsfolge reihenfolge ablauf folge "
        "工艺路线 路线 路径 流程",
        "step steps seq operation operations op oper opr process schritt arbeitsgang ag afo avo "
        "vorgang vorgange vrg vornr prozess 工序 步骤",
    ),
    "product": (
        "product products part parts item article sku job material matnr produkt teil "
        "artikel 产品 零件 物料",
    ),
    "measure": (
        "distance distances cost costs price time entfernung entfernungen distanz distanzen "
        "abstand kosten preis zeit distanzmatrix entfernungsmatrix 距离 成本 费用 时间",
    ),
    "rotatable": ("rotatable rotate turn drehbar 可旋转 旋转",),
    "side": ("side seite 侧",),
    "end": ("end ende 端",),
    "unit": ("unit uom einheit mengeneinheit me bme meins 单位",),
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
# Figures beside flows that no guess may take for their amount: times, dates and documents.
NOT_AN_AMOUNT = re.compile(
    r"\b(min|minutes?|minuten|sec|seconds|h|hrs?|hours|std|setup|duration|dauer|date|datum"
    r"|order|wo|po|ticket|document|doc|ref|reference|serial|shipment|delivery|plant|werk"
    r"|priority|type|beleg|aufnr)\b|zeit\b|auftrag\b|sart\b|^(year|jahr|month|monat|week|kw|shift)$"
    r"|#|工时|日期|[订工]单|单号"
)
# A header that says how much one piece or one load is, and not how many there are.
PER_PIECE = re.compile(
    r"\b(unit|piece|part|item) weight|stuckgewicht|单重|basismenge|\bbase (qty|quantity)"
    r"|(\b(per|pro|je) |/ ?)(unit|piece|pc|part|item|ea|stk|stuck|container|box|bin|pallet|load"
    r"|trip|assembly|behalter|palette|fahrt|件|箱)\b"
)
JOB = re.compile(
    r"((work|production|prod|shop|manufacturing|sales|customer) ?)?"
    r"(order|job|wo|mo|batch|lot|\w*auftrags?|aufnr|charge|los|(生产)?[订工]单|批次?|routing(?= ))"
    r" ?(no|nr|num|number|nummer|id|号|编号)?"
)
STEP_NUMBER = re.compile(r"order|pos(ition)?|(activity|phase|stage|line)( no| number)?|lfd nr")
MACHINE_COUNT = re.compile(
    r"(qty|quantity|count|units|pcs|(number|no) of (machines|units)|anzahl( maschinen)?|menge"
    r"|stuck(zahl)?|stk|数量|台数)"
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
_AMOUNT_SPELLINGS = {
    "trips": "trip moves transports transporte fahrt fahrten 次 趟 次数 频次",
    "pieces": "piece pcs pc parts units ea stk st stuck stueck stuckzahl 件 个",
    "pallets": "pallet pal palette paletten 托",
    "loads": "load",
    "boxes": "箱",
    "kg": "千克 公斤",
    "t": "ton tons tonne tonnes tonnen 吨",
    "lb": "lbs",
}
AMOUNTS = {w: what for what, words in _AMOUNT_SPELLINGS.items() for w in (what, *words.split())}
# From the shortest: each unit of time as a noun, and in words that say "per" by themselves.
_PERIODS = {
    "hour": ("hour|hr|h|stunde|std|heure|hora|小时|时", "hourly|stundlich\\w*|小时"),
    "shift": ("shift|schicht|班次?", "schicht(?=menge|bedarf|leistung)|班"),
    "day": (
        "(work(ing)? ?)?day|d|(arbeits|werk)?tag|jour|dia|天|日",
        "daily|taglich\\w*|tages|日均?",
    ),
    "week": (
        "week|wk|w|woche|wo|semaine|semana|周|星期",
        "weekly|wochentlich\\w*|wochen(?=\\w)|周均?",
    ),
    "month": ("month|mth|mon?|monat|mois|mes|月", "monthly|monatlich\\w*|monats|月[均度]?"),
    "quarter": ("quarter|qtr|quartal|季度?", "quarterly|quartals|季度"),
    "year": (
        r"year|yr|y|annum|a|jahr|an|ano|年",
        r"yearly|eau\b|annual(ly)?|annuel(le)?|anual|p\.? ?a\b|jahrlich\w*|jahres|年[均度]?",
    ),
}
PERIOD_NOUNS = {period: re.compile(noun) for period, (noun, _) in _PERIODS.items()}
PERIODS = {
    period: re.compile(
        rf"(\b(per|pro|je|an?|each|im|am|par|por) |(?<!\bn)/ ?|每)({noun})(?![a-z])"
        rf"|(?<![a-z\d])({word})(?=[产需用运搬物流数销次]|(?<=[a-z]))"
    )
    for period, (noun, word) in _PERIODS.items()
}
TIME_UNITS = ("s", "sec", "min", "h", "hr", "std")  # of the times beside a route's steps
ANY_PERIOD = re.compile("|".join(pattern.pattern for pattern in PERIODS.values()))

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
GROUP = re.compile(r".*\S ?\((\d{1,4})\)")  # heads so many rows, and adds them up
NOTE = re.compile(
    r"^([#*(†]|//|(notes?|source|remarks?|hinweis|quelle|stand)\b|注|备注|说明)|:|(\S+ ){4}"
)
CORRIDOR_WIDTH = re.compile(
    r"((corridor|aisle)[ _]width|(gang|flur|korridor|weg)breite|(通道|走廊|过道)宽度?)"
    r"\s*([(\[](?P<unit>\w+)[)\]])?\s*[:=\uff1a]?\s*(?P<value>\d.*)?",
    re.IGNORECASE,
)

NO_WORD = ("", "any", "either", "none", "not placed")
YES = dict.fromkeys(("yes", "y", "true", "1", "x", "ja", "j", "wahr", "是"), True)
NO = dict.fromkeys(("no", "n", "false", "0", "nein", "falsch", "否"), False)
SIDES = {"top": "top", "oben": "top", "上": "top"}
SIDES |= {"bottom": "bottom", "unten": "bottom", "下": "bottom"}
SIDES |= {"upper": "top", "north": "top", "lower": "bottom", "south": "bottom"}
# Today's rows may be told apart in any way. Looking along the corridor, the top row is on the left.
ROWS = SIDES | dict.fromkeys(("left", "links", "左", "1", "a", "n", "nord", "北"), "top")
ROWS |= dict.fromkeys(("right", "rechts", "右", "2", "b", "s", "sud", "南"), "bottom")
ROWS |= dict.fromkeys(("l", "li", "t", "o"), "top") | dict.fromkeys(("r", "re", "u"), "bottom")
ROWS |= {f"{word}{side}": row for word, row in ROWS.items() for side in (" side", "seite", "侧")}
ROTATIONS = YES | NO | {"90": True, "-90": True, "270": True, "180": False, "360": False}
_TODAY = r"(today|todays|current|currently|present|existing|now|heute|aktuelle?r?|ist)"
_HALL_HEADERS = {
    "row": rf"row|reihe|排|{_TODAY} (side|seite)|(side|seite) {_TODAY}",
    "position": r"(x )?(position|pos|location|middle|cent(er|re)|mitte|lage|offset)( x)?"
    r"|distance (from|along) (the )?(start|entrance|aisle|corridor)|abstand (vom|ab) anfang"
    r"|x( ?(coord(inate)?|koordinate|坐标))?|位置",
    "start": r"start( x| position)?|x start|(left )?edge|left|anfang",
    "rotated": r"rotated|turn(ed)?|rotation|angle|orientation|gedreht|drehung|(dreh)?winkel|已旋转",
    "fixed": r"(is )?fixed( position| in place)?|(im|un|non ?|not )move?able|monument"
    r"|(cannot|do not) (be )?moved?|stationary|locked|fest|fix(iert)?|ortsfest|unbeweglich"
    r"|nicht (versetz|verschieb)bar|(是否)?固定|不可移动",
    "movable": r"(is )?(move?|relocat)able|(can|may) (be )?moved?|mobile?|beweglich"
    r"|(versetz|verschieb|umsetz|verlager)bar|(是否)?可移动",
    "price": r"(mov(e|ing)|relocation|removal|rigging) (cost|price)s?"
    r"|(cost|price)s? (of|to|for|per) (a )?(mov(e|ing)|relocat(e|ion))"
    r"|(umzugs|umstell(ungs)?|verlagerungs)(kosten|preis)"
    r"|搬迁(费用?|成本)",
}
_LENGTH_AFTER = r"( in)?( (mm|cm|m|ft|deg(rees)?|grad|y n|j n|yes no|ja nein))?"
_UNIT_AFTER = {"price": r"( in)?( (\w{1,4}|thousands?|tausend|millions?|euros)){0,2}([万千]?元)?"}
HALL_HEADERS = {
    role: re.compile(rf"({_TODAY} ?)?({words})( {_TODAY})?{_UNIT_AFTER.get(role, _LENGTH_AFTER)}")
    for role, words in _HALL_HEADERS.items()
}
MOVING = re.compile(r"relocation|move|moving|umzug|verlagerung|搬迁")  # a price, if in money
MIDDLE = re.compile(r"middle|cent(er|re)|mitte|中心")
START = re.compile(r"\b(left|edge|corner)\b|(?<!from )(?<!the )\bstart|(?<!ab )\banfang|kante")
IS_FIXED = dict.fromkeys(("movable", "moveable", "mobile", "beweglich", "可移动"), False)
IS_FIXED |= dict.fromkeys(("fixed", "fix", "fest", "固定"), True)
CURRENCY = re.compile(r"[$€£¥₩₺元]|\b[A-Z]{3}\b|(?<=\d)[A-Z]{3}\b|(?<=\d)[.,]-$")
CURRENCY_HEADER = re.compile(r"currency|curr?\.?|crcy|wahrung|waehrung|币种|货币")
CURRENCY_SIGNS = {"EUR": "€", "USD": "$", "GBP": "£", "CNY": "¥", "RMB": "¥", "元": "¥"}
_MONEY = r"(?:[$€£¥]|eur(?:os?)?|usd|gbp|chf|cny|rmb|[sn][eo]k|dkk|pln|czk|inr|jpy|cad)"
MONEY = re.compile(f"{_MONEY}|元")
NAMED_CURRENCY = re.compile(rf"(?:(?<![a-z])[kmt]?|(?=\W))({_MONEY}|元)(?![a-z])", re.IGNORECASE)
_COUNTED = r"(?=[元件个吨次台)]|$)"
_SCALES = {
    1e6: rf"\b(millions?|millionen|mio)\b|(?<![a-z])m{_MONEY}|[$€£]m\b|百万{_COUNTED}",
    1e5: r"\blakhs?\b",
    1e4: f"万{_COUNTED}",
    1e3: rf"\b(thousands?|tausend|tsd|milliers)\b|(?<![a-z])[kt] ?{_MONEY}|千{_COUNTED}|\b1?000s\b"
    rf"|(^|[(\[]|\bin |{_MONEY} ?)k\b|([(\[×'\u2019]|\b(in |x)|{_MONEY}) ?(1[ ,.']?)?000\b",
}
SCALES = {factor: re.compile(words) for factor, words in _SCALES.items()}
ENDS = {"start": "start", "anfang": "start", "起点": "start"}
ENDS |= {"finish": "finish", "ende": "finish", "终点": "finish"}

_MARKS = re.compile("[\u0300-\u036f\u200b-\u200f\u2060\ufeff\xad]")


def is_unit(text: str) -> bool:
    """Of a length, an area or a flow."""
    return bool(text) and (text in UNITS or text in AREA_UNITS or bool(FLOW_UNIT.fullmatch(text)))


def scale(text: str) -> float:
    """1,000 for such as 'k€' or 'in thousands'. What follows 'per' is not counted in."""
    text = re.split(r"\b(?:per|pro|je)\b", plain(text[:200]))[0]
    return next((factor for factor, words in SCALES.items() if words.search(text)), 1.0)


def plain(text: str) -> str:
    """Lower case, with no accents and with single spaces."""
    return " ".join(_MARKS.sub("", unicodedata.normalize("NFKD", text)).casefold().split())
