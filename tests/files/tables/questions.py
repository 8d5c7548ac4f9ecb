"""Tables that the import must ask about, and what each answer then gives."""

from cap_designer import Place
from tests.files.tables.shop import FACILITIES, LIST, ROUTES

PAIRS = ("Store,Press", "Store,Press", "Press,Weld", "Weld,Pack")


def beside(text, *rows):
    return "".join(f"{a},{b}\n" for a, b in zip(text.splitlines(), rows, strict=True))


def moves(header, *cells):
    return FACILITIES, beside("\n".join(("From,To", *PAIRS)), header, *cells)


def hall(*rows):
    return beside(FACILITIES, *rows), LIST


def demand(*rows):
    routes = "Part,Op,Machine\nA,10,Store\nA,20,Pack\nB,10,Store\nB,20,Pack\n"
    return FACILITIES, routes, beside("Part\nA\nB", *rows)


def amounts(problem):
    return problem.flows.amounts.tolist()


def store(problem):
    return problem.today_layout.places["Store"] if problem.today else None


COUNTED, SHOP_AMOUNTS = [2, 1, 1], [1500, 20.5, 1500, 1520.5]
TWO_ORDERS = (
    "Part,Machine,Qty,Ordre\nLug,Store,5,A1\nLug,Weld,5,A1\nLug,Store,5,A2\nLug,Weld,5,A2\n"
)

# The texts, words of the question, what to look at, and what that is after each answer.
QUESTIONS = {
    "two equal months": (
        moves("Jan,Feb", "1,1", "1,1", "1,1", "1,1"),
        "a column with their sum",
        amounts,
        [COUNTED, COUNTED],
    ),
    **{
        f"alternative routings under {header}": (
            (
                FACILITIES,
                f"Part,{header},Op,Machine,Qty\n"
                "Lug,1,10,Store,5\nLug,1,20,Press,5\nLug,2,30,Weld,5\nLug,2,40,Pack,5\n",
            ),
            "alternative routings",
            amounts,
            [[5, 5], [5, 5, 5]],
        )
        for header in ("Alt", "Routing no.", "Group counter")
    },
    **{
        f"quantities in {unit}": (
            demand("Demand,Unit,Pcs per box", f"1200,{unit},10", f"500,{unit},25"),
            f"in {unit}, not in pieces",
            amounts,
            [[140], [1700]],
        )
        for unit in ("kg", "m")
    },
    "a lot size": (
        demand("Demand,Lot size", "1200,10", "500,25"),
        "a lot may travel",
        amounts,
        [[140], [1700]],
    ),
    "a lot size in a table of its own": (
        (*demand("Demand", 1200, 500), "Part,Batch size\nA,10\nB,25\n"),
        "a lot may travel",
        amounts,
        [[140], [1700]],
    ),
    "a log that is not in the order of its times": (
        (
            FACILITIES,
            "Part,Machine,Date,Time,Qty\n"
            "Lug,Store,13.01.2027,9:00,5\nLug,Weld,01.02.2027,14:00,5\nLug,Store,01.02.2027,8:15,5\n",
        ),
        "order of these times",
        lambda problem: ("Weld", "Store", 5) in list(problem.flows),
        [False, True],
    ),
    "a total with no label": (
        (
            FACILITIES,
            "From,To,Part,Trips\nStore,Press,Lug,5\nStore,Press,Pin,6\nStore,Press,,11\n",
        ),
        "may be a total",
        amounts,
        [[22]],
    ),
    "a list with pieces per unknown carrier": (
        moves("Qty,Parts per magazine", "10,5", "10,5", "30,10", "8,2"),
        "one trip carries",
        amounts,
        [[4, 3, 4], [20, 30, 8]],
    ),
    "a load by weight": (
        demand("Demand,kg per pallet", "1200,10", "500,25"),
        "in kg too",
        amounts,
        [[140], [1700]],
    ),
    "several boxes a trip": (
        demand("Demand,Pcs per box,Boxes per trip", "1200,10,2", "500,25,2"),
        "several loads",
        amounts,
        [[140]],
    ),
    **{
        f"rows marked under {header}": (
            moves(f"Trips,{header}", f"1,{kept}", f"1,{gone}", f"1,{kept}", f"1,{kept}"),
            "no longer holds",
            amounts,
            [COUNTED],
        )
        for header, kept, gone in (
            ("Status", "Open", "Cancelled"),
            ("Deleted", "", "X"),
            ("Active", "Y", "N"),
        )
    },
    "a stock beside an unknown quantity": (
        demand("Sales,Qty on hand", "1200,10", "500,25"),
        "the amount could be",
        amounts,
        [[1700], [35]],
    ),
    "pieces per unknown carrier": (
        demand("Demand,Parts per magazine", "1200,10", "500,25"),
        "one trip carries",
        amounts,
        [[140], [1700]],
    ),
    "a log of orders": (moves("Order", 7, 9, 12, 40), "'amount'", amounts, [COUNTED, [16, 12, 40]]),
    "unknown serial numbers": (
        moves("Bon", 90012, 90013, 90044, 90115),
        "'amount'",
        amounts,
        [COUNTED, [180025, 90044, 90115]],
    ),
    "numbered trips": (
        moves("Trip", 5001, 5002, 5003, 5004),
        "'amount'",
        amounts,
        [COUNTED, [10003, 5003, 5004]],
    ),
    "two amounts": (
        moves("Jan,Feb", "1,2", "1,2", "5,6", "7,9"),
        "the amount could be",
        amounts,
        [[2, 5, 7], [4, 6, 9]],
    ),
    "units in a column": (
        moves("Menge,ME", "4,KG", "3,ST", "2,ST", "1,ST"),
        "different units",
        amounts,
        [[7, 2, 1]],
    ),
    "units under an unknown header": (
        moves("Qty,Unité", "4,kg", "3,caisse", "2,bac", "1,bac"),
        "different units",
        amounts,
        [[7, 2, 1]],
    ),
    "periods in a column": (
        moves("Trips,Per", "4,day", "3,week", "2,day", "1,day"),
        "different units",
        amounts,
        [[7, 2, 1]],
    ),
    "two months": (
        moves("Trips per week,Month", "4,May", "3,June", "2,May", "1,May"),
        "several periods",
        amounts,
        [[7, 2, 1]],
    ),
    "quantities twice": (
        (FACILITIES, ROUTES, "Part,Demand\nFrame,1\nLug,2\n"),
        "could be those of column B 'Quantity'",
        amounts,
        [SHOP_AMOUNTS, [1, 2, 1, 3]],
    ),
    "an unknown figure beside the steps": (
        (FACILITIES, "Part,Machine,Besoin\nLug,Store,30\nLug,Weld,30\n"),
        "none was recognised as the quantity",
        amounts,
        [[30], [1]],
    ),
    "an unknown table of products": (
        (FACILITIES, "Part,Route\nLug,Store > Weld\n", "Réf,Besoin\nLug,30\nPin,4\n"),
        "whether this is their quantity",
        amounts,
        [[30], [1]],
    ),
    "orders under an unknown header": (
        (FACILITIES, TWO_ORDERS),
        "orders apart",
        amounts,
        [[10], [10, 5]],
    ),
    "a step twice": (
        (FACILITIES, "Part,Op,Machine,Qty\nLug,10,Store,3\nLug,20,Weld,3\nLug,20,Pack,3\n"),
        "step '20' in row 3 too",
        amounts,
        [[3, 3], [1.5, 1.5]],
    ),
    "several machines in a row": (
        hall("Qty", 1, 2, 1, 1),
        "several machines",
        amounts,
        [SHOP_AMOUNTS],
    ),
    "starts or middles": (
        hall("Side,Position (m)", "North,0", "South,0", "North,9", "South,4.5"),
        "the start of each facility, or its middle",
        store,
        [Place("top", 4.5), Place("top", 0)],
    ),
    "prices twice": (
        (*hall("Moving cost", 1, 2, 3, 4), "Machine,Moving cost\nStore,9\n"),
        "prices of moving here and in",
        lambda problem: problem.facilities[0].moving_cost,
        [9],
    ),
    "item numbers": (
        hall("Side,Pos.", "top,10", "bottom,20", "top,30", "top,40"),
        "only numbers the items",
        store,
        [Place("top", 10), None],
    ),
    "two positions": (
        hall("Side,Location,x", "top,5,6", "bottom,5,6", "top,30,31", "top,20,21"),
        "the position could be",
        store,
        [Place("top", 5), Place("top", 6)],
    ),
    "unknown sides": (
        hall("Side,x", "Yard,5", "Street,5", "Yard,30", "Yard,20"),
        "top or bottom",
        store,
        [Place("top", 5), Place("bottom", 5), None],
    ),
    "unknown words for fixed": (
        hall("Side,x,Fixed", "top,5,oui", "bottom,5,non", "top,30,non", "top,20,non"),
        "yes or no",
        store,
        [Place("top", 5)],
    ),
    "only what can move is marked": (
        hall("Side,x,Movable", "top,5,x", "bottom,5,", "top,30,x", "top,20,x"),
        "whether 'Press' can be moved",
        store,
        [Place("top", 5)],
    ),
}
