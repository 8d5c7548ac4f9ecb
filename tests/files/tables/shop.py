"""An invented shop, as clean tables and as the problem that every form of it must give."""

from dataclasses import replace

import openpyxl
import xlwt
from odf.opendocument import OpenDocumentSpreadsheet
from odf.table import Table, TableCell, TableRow
from odf.text import P

from cap_designer import Facility, Problem
from cap_designer.files.load import load_project

SHOP = Problem(
    [
        Facility("Store", 9, 5),
        Facility("Press", 4.5, 3),
        Facility("Weld", 6, 2.25),
        Facility("Pack", 3, 4),
    ],
    [
        ("Store", "Press", 1500),
        ("Store", "Weld", 20.5),
        ("Press", "Weld", 1500),
        ("Weld", "Pack", 1520.5),
    ],
    corridor_width=2.25,
)
FACILITIES = "Name,Length,Depth\nStore,9,5\nPress,4.5,3\nWeld,6,2.25\nPack,3,4\n"
CHART = ",Store,Press,Weld,Pack\nStore,,1500,20.5,\nPress,,,1500,\nWeld,,,,1520.5\nPack,,,,\n"
LIST = "From,To,Amount\nStore,Press,1500\nStore,Weld,20.5\nPress,Weld,1500\nWeld,Pack,1520.5\n"
ROUTES = (
    "Product,Quantity,Route\nFrame,1500,Store > Press > Weld > Pack\nLug,20.5,Store > Weld > Pack\n"
)
STEPS = (
    "Product,Quantity,Step 1,Step 2,Step 3,Step 4\n"
    "Frame,1500,Store,Press,Weld,Pack\nLug,20.5,Store,Weld,Pack\n"
)
FLOW_FORMS = {"chart": CHART, "list": LIST, "routes": ROUTES, "steps": STEPS}


def write_texts(folder, *texts):
    """Write each text, or its bytes, as a.csv, b.csv and so on."""
    paths = [folder / f"{letter}.csv" for letter in "abcd"[: len(texts)]]
    for path, text in zip(paths, texts, strict=True):
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
    return paths


def read_texts(folder, *texts, **choices):
    return load_project(write_texts(folder, *texts), **choices)


def renamed(text, *names):
    for old, new in zip(SHOP.names, names, strict=False):
        text = text.replace(old, new)
    return text


def flat(problem):
    """With the trips of its products as typed flows."""
    return replace(problem, flows=list(problem.flows))


def figures(problem):
    """All but the names."""
    sizes = [(facility.length, facility.depth) for facility in problem.facilities]
    return sizes, problem.flows.chart().tolist()


def rows_of(text):
    """Comma-separated text as the cells of a sheet, with numbers as numbers."""

    def cell(field):
        try:
            return float(field)
        except ValueError:
            return field or None

    return [[cell(field) for field in line.split(",")] for line in text.splitlines()]


def xlsx_of(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, text in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows_of(text):
            sheet.append(row)
    return book


def xls_of(**sheets):
    book = xlwt.Workbook()
    for name, text in sheets.items():
        sheet = book.add_sheet(name, cell_overwrite_ok=True)
        for row, cells in enumerate(rows_of(text)):
            for column, cell in enumerate(cells):
                sheet.write(row, column, cell)
    return book


def ods_cell(value, **attributes):
    if isinstance(value, float):
        return TableCell(valuetype="float", value=value, **attributes)
    cell = TableCell(**attributes)
    if value:
        cell.addElement(P(text=value))
    return cell


def ods_of(**sheets):
    book = OpenDocumentSpreadsheet()
    for name, text in sheets.items():
        table = Table(name=name)
        for cells in rows_of(text):
            row = TableRow()
            for cell in cells:
                row.addElement(ods_cell(cell))
            table.addElement(row)
        book.spreadsheet.addElement(table)
    return book


def saved(book, folder, suffix="xlsx"):
    path = folder / f"shop.{suffix}"
    book.save(str(path))
    return path
