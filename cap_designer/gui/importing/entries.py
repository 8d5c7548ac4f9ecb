"""The dialog's list of tables, which keeps its order while the planner corrects them."""

from dataclasses import dataclass, replace
from pathlib import Path

from cap_designer.files.tables.options import OWN_KINDS, Kind, TableChoice, TableKey
from cap_designer.files.tables.own.own_sheets import SHEETS
from cap_designer.files.tables.sheet import Sheet
from cap_designer.files.tables.table import Table

KIND_TITLES: dict[Kind | None, str] = {
    None: "Not used",
    "facilities": "Facilities",
    "chart": "Flows: from-to chart",
    "list": "Flows: from, to, amount",
    "routes": "Flows: product routes",
    "matrix": "Flows: matrix without names",
    "quantities": "Quantities or loads of products",
    "places": "More about the facilities",
    "spacing": "Clearances: chart",
    **{kind: SHEETS[kind].title for kind in OWN_KINDS},
}
# To pick another column must not answer a question about these.
_ASKED_ABOUT = ("amount", "position", "load")


@dataclass(eq=False)
class Entry:
    """A table, or a sheet on which none was found. `found` is what was found unaided."""

    sheet: Sheet
    found: TableKey | None = None
    choice: TableChoice | None = None
    table: Table | None = None

    @property
    def kind(self) -> Kind | None:
        return self.choice.kind if self.choice else self.table.kind if self.table else None

    @property
    def source(self) -> str:
        return (
            f"{self.sheet.name} ({Path(self.sheet.file).name})"
            if self.sheet.name
            else self.sheet.title
        )

    def choose_kind(self, kind: Kind | None) -> None:
        same = self.found and self.found[0] == kind
        row = self.found[1] + 1 if self.found and same else None
        self.choice = TableChoice(str(self.sheet), kind, row, replaces=self.found)

    def choose_header_row(self, row: int) -> None:
        self.choice = TableChoice(str(self.sheet), self.kind, row, replaces=self.found)

    def choose_column(self, role: str, column: int | None) -> None:
        """The other columns stay as shown; one that had this column gets the role's old one."""
        if self.table is None:
            return
        shown = {r: c for r, c in self.table.columns.items() if r not in self.table.undecided}
        columns: dict[str, int | None] = {r: shown[r] for r in shown if r not in _ASKED_ABOUT}
        columns |= self.choice.columns if self.choice else {}
        for other in columns:
            if other != role and column is not None and columns[other] == column:
                columns[other] = shown.get(role)
        for pair in ({"length", "area"}, {"position", "start"}):  # either one does
            if role in pair and column is not None:
                columns |= dict.fromkeys(pair)
        self.choose_header_row(self.table.header_row + 1)
        assert self.choice
        self.choice = replace(self.choice, columns=columns | {role: column})


def refreshed(entries: list[Entry], sheets: list[Sheet], tables: list[Table]) -> list[Entry]:
    """Give each entry its table as it is now understood, and add entries for new ones."""
    result = []
    for sheet in sheets:
        here = [table for table in tables if str(table.sheet) == str(sheet)]
        before = [entry for entry in entries if str(entry.sheet) == str(sheet)]
        kept = [entry for entry in before if entry.choice]
        for entry in kept:
            entry.table = next((table for table in here if table.choice is entry.choice), None)
        for table in (table for table in here if not table.choice):
            entry = next((e for e in before if e.found == table.key and not e.choice), Entry(sheet))
            entry.found, entry.table = table.key, table
            kept.append(entry)
        for entry in kept:
            entry.sheet = sheet
        kept.sort(key=lambda entry: entry.found[1:] if entry.found else (-1, -1))
        result += kept or [Entry(sheet)]
    return result
