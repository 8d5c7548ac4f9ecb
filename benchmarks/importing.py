"""Time the import of a generated shop with a full from-to chart: python -m benchmarks.importing

Each figure is a whole `cap-designer import` command, Python's start included. It needs the extra
`dev`. XLS has 256 columns, so there the flows that fit on a sheet are written as a list.
"""

import argparse
import csv
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import xlsxwriter
import xlwt
from odf.opendocument import OpenDocumentSpreadsheet
from odf.table import Table, TableCell, TableRow
from odf.text import P

Rows = list[list[str | float]]
_XLS_ROWS = 65_536


def _shop(count: int) -> tuple[Rows, Rows]:
    rng = random.Random(1)
    names: list[str | float] = [f"Machine {number + 1}" for number in range(count)]
    facilities: Rows = [["Name", "Length", "Depth"]]
    facilities += [[name, rng.randint(4, 24) / 2, rng.randint(4, 16) / 2] for name in names]
    chart: Rows = [["From/To", *names]]
    chart += [[a, *(rng.randint(1, 99_999) / 10 * (a != b) for b in names)] for a in names]
    return facilities, chart


def _write_csv(folder: Path, facilities: Rows, chart: Rows) -> list[Path]:
    paths = [folder / "facilities.csv", folder / "chart.csv"]
    for path, rows in zip(paths, (facilities, chart), strict=True):
        with path.open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(rows)
    return paths


def _write_xlsx(folder: Path, facilities: Rows, chart: Rows) -> list[Path]:
    with xlsxwriter.Workbook(folder / "shop.xlsx") as book:
        for rows in (facilities, chart):
            sheet = book.add_worksheet()
            for row, cells in enumerate(rows):
                sheet.write_row(row, 0, cells)
    return [folder / "shop.xlsx"]


def _write_xls(folder: Path, facilities: Rows, chart: Rows) -> list[Path]:
    flows: Rows = [["From", "To", "Amount"]]
    for source, *amounts in chart[1:]:
        pairs = zip(chart[0][1:], amounts, strict=True)
        flows += [[source, target, amount] for target, amount in pairs if amount]
    book = xlwt.Workbook()
    for name, rows in (("Machines", facilities), ("Trips", flows[:_XLS_ROWS])):
        sheet = book.add_sheet(name)
        for row, cells in enumerate(rows):
            for column, cell in enumerate(cells):
                sheet.write(row, column, cell)
    book.save(str(folder / "shop.xls"))
    return [folder / "shop.xls"]


def _write_ods(folder: Path, facilities: Rows, chart: Rows) -> list[Path]:
    book = OpenDocumentSpreadsheet()
    for name, rows in (("Machines", facilities), ("Trips", chart)):
        table = Table(name=name)
        for cells in rows:
            row = TableRow()
            for value in cells:
                number = {"valuetype": "float", "value": value} if isinstance(value, float) else {}
                cell = TableCell(**number)
                cell.addElement(P(text=str(value)))
                row.addElement(cell)
            table.addElement(row)
        book.spreadsheet.addElement(table)
    book.save(str(folder / "shop.ods"))
    return [folder / "shop.ods"]


_WRITERS: dict[str, Callable[[Path, Rows, Rows], list[Path]]] = {
    "CSV": _write_csv,
    "XLSX": _write_xlsx,
    "ODS": _write_ods,
    "XLS": _write_xls,
}


def _seconds(inputs: list[Path], output: Path) -> tuple[float, float]:
    """By the clock, and of processor time, which Windows reports as 0."""
    command = [sys.executable, "-m", "cap_designer", "import", *map(str, inputs), "-o", str(output)]
    start, before = time.perf_counter(), os.times()
    subprocess.run(command, check=True, capture_output=True)
    after = os.times()
    used = sum(after[2:4]) - sum(before[2:4])
    return time.perf_counter() - start, used


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--facilities", type=int, default=300)
    parser.add_argument("--runs", type=int, default=3, help="the median is shown")
    arguments = parser.parse_args()
    shop = _shop(arguments.facilities)
    print("| Format | Clock, s | Processor, s |\n| --- | ---: | ---: |")
    with tempfile.TemporaryDirectory() as scratch:
        for name, write in _WRITERS.items():
            inputs = write(Path(scratch), *shop)
            runs = [_seconds(inputs, Path(scratch, "shop.json")) for _ in range(arguments.runs)]
            clock, used = map(statistics.median, zip(*runs, strict=True))
            print(f"| {name} | {clock:.1f} | {used:.1f} |", flush=True)


if __name__ == "__main__":
    main()
