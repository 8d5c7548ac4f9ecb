"""What only a cell's look says: footnotes, strikes, scaled numbers and shapes; and web pages."""

import quopri
import zipfile

import pytest
import xlsxwriter
import xlwt
from odf import draw, number, style
from odf.text import P, Span

from cap_designer import InputError, load
from cap_designer.files.load import load_project
from tests.files.tables.shop import (
    CHART,
    FACILITIES,
    LIST,
    SHOP,
    ods_of,
    rows_of,
    saved,
    write_texts,
    xls_of,
    xlsx_of,
)

FORMATS = ("xlsx", "xls", "ods", "html")


def page(*texts):
    rows = (
        "<tr><td>" + line.replace(",", "<td>")
        for text in texts
        for line in [*text.splitlines(), ""]
    )
    return "<html><meta charset=utf-8><table>" + "\n".join(rows) + "</table></html>"


def with_looks(folder, suffix, cells, flows=LIST):
    """The shop, with runs of (text, '' or 'raised' or 'struck') in some cells of its flows."""
    path = folder / f"shop.{suffix}"
    if suffix == "xlsx":
        with xlsxwriter.Workbook(path) as book:
            looks = {"": {}, "raised": {"font_script": 1}, "struck": {"font_strikeout": True}}
            for text in (FACILITIES, flows):
                sheet = book.add_worksheet()
                for row, line in enumerate(rows_of(text)):
                    sheet.write_row(row, 0, line)
            for at, runs in cells.items():
                parts = [x for text, look in runs for x in (book.add_format(looks[look]), text)]
                if len(runs) > 1:
                    sheet.write_rich_string(*at, *parts)
                else:
                    sheet.write(*at, *parts[::-1])
    elif suffix == "xls":
        book = xls_of(A=FACILITIES, B=flows)
        looks = {"": "bold off", "raised": "escapement superscript", "struck": "struck_out on"}
        for at, runs in cells.items():
            if len(runs) > 1:
                fonts = [(text, xlwt.easyfont(looks[look])) for text, look in runs]
                book.get_sheet(1).write_rich_text(*at, fonts)
            else:
                book.get_sheet(1).write(*at, runs[0][0], xlwt.easyxf(f"font: {looks[runs[0][1]]}"))
        book.save(path)
    elif suffix == "ods":
        book = ods_of(A=FACILITIES, B=flows)
        looks = {
            "raised": {"textposition": "super 58%"},
            "struck": {"textlinethroughstyle": "solid"},
        }
        for name, properties in looks.items():
            book.automaticstyles.addElement(named := style.Style(name=name, family="text"))
            named.addElement(style.TextProperties(**properties))
        for (row, column), runs in cells.items():
            cell = book.spreadsheet.childNodes[1].childNodes[row].childNodes[column]
            cell.attributes.clear()
            cell.childNodes.clear()
            cell.addElement(paragraph := P())
            for text, look in runs:
                paragraph.addElement(Span(text=text, stylename=look or "plain"))
        book.save(path)
    else:
        rows = [line.split(",") for line in flows.splitlines()]
        tags = {"": "span", "raised": "sup", "struck": "s"}
        for (row, column), runs in cells.items():
            rows[row][column] = "".join(f"<{tags[k]}>{text}</{tags[k]}>" for text, k in runs)
        path.write_text(page(FACILITIES, "\n".join(map(",".join, rows))))
    return path


@pytest.mark.parametrize("suffix", FORMATS)
@pytest.mark.parametrize(
    ("at", "runs", "mark"),
    [
        ((1, 2), [("1500", ""), ("1", "raised")], "1"),
        ((1, 2), [("1500", ""), ("a)", "raised")], "a)"),
        ((1, 1), [("Press", ""), ("2", "raised")], "2"),
        ((1, 2), [("90", "struck"), ("1500", "")], "90"),
    ],
)
def test_a_footnote_or_a_correction_is_no_digit(tmp_path, suffix, at, runs, mark):
    project, notices = load_project([with_looks(tmp_path, suffix, {at: runs})])
    assert project.problem == SHOP
    assert f"'{mark}' is a footnote mark or struck out" in notices[-1]


@pytest.mark.parametrize("suffix", FORMATS)
def test_raised_digits_that_are_no_footnote_are_refused(tmp_path, suffix):
    with pytest.raises(InputError, match="must be a number, but is '12⁵⁰'"):
        load(with_looks(tmp_path, suffix, {(1, 2): [("12", ""), ("50", "raised")]}))


@pytest.mark.parametrize("suffix", FORMATS)
@pytest.mark.parametrize(
    ("flows", "cells"),
    [
        (
            LIST + "Pack,Store,9",
            {(5, c): [(x, "struck")] for c, x in enumerate(("Pack", "Store", "9"))},
        ),
        (LIST + "Pack,Store,9", {(5, 0): [("Pack", "struck")]}),
        (CHART, {(4, 1): [("9", "struck")]}),
    ],
)
def test_what_is_struck_out_is_a_question(tmp_path, suffix, flows, cells):
    path = with_looks(tmp_path, suffix, cells, flows)
    with pytest.raises(InputError, match=r"is struck out.*--struck skip or --struck keep"):
        load(path)
    assert load(path, struck="skip") == SHOP
    assert ("Pack", "Store", 9) in load(path, struck="keep").flows


@pytest.mark.parametrize(
    ("header", "stored", "code"),
    [
        ("Moving cost", 1.5, '0.0 "k€"'),
        ("Moving cost (k€)", 1.5, '0.0 "k€"'),
        ("Moving cost", 1500, '0.0, "TEUR"'),
        ("Moving cost (k€)", 1500, "#,##0.0,"),
        ("Moving cost", 1500, "#,##0 [$€-407]"),
    ],
)
def test_a_price_whose_format_shows_thousands(tmp_path, header, stored, code):
    book = xlsx_of(A=FACILITIES.replace("Depth", f"Depth,{header}"))
    book["A"]["D2"], book["A"]["D2"].number_format = stored, code
    assert load(saved(book, tmp_path)).facilities[0].moving_cost == 1500


@pytest.mark.parametrize("shown", ["4.5 m", "4.500 m", "4,5 m"])
def test_an_ods_format_that_divides_by_a_thousand(tmp_path, shown):
    book = ods_of(A=FACILITIES, B=CHART)
    book.styles.addElement(metres := number.NumberStyle(name="metres"))
    metres.addElement(number.Number(displayfactor=1000))
    book.automaticstyles.addElement(
        style.Style(name="c", family="table-cell", datastylename="metres")
    )
    cell = book.spreadsheet.childNodes[0].childNodes[2].childNodes[1]
    cell.setAttribute("value", 4500)
    cell.setAttribute("stylename", "c")
    cell.addElement(P(text=shown))
    assert load(saved(book, tmp_path, "ods")) == SHOP


@pytest.mark.parametrize("error", ["#DIV/0!", "#N/A", "#WERT!", "Err:502"])
def test_an_ods_error_that_is_stored_as_0(tmp_path, error):
    book = ods_of(A=FACILITIES, B=LIST.replace("20.5\nP", "0\nP"))
    book.spreadsheet.childNodes[1].childNodes[2].childNodes[2].addElement(P(text=error))
    with pytest.raises(InputError, match=f"cell C3: .*the error {error}"):
        load(saved(book, tmp_path, "ods"))


@pytest.mark.parametrize("shape", [draw.Rect, draw.Ellipse, draw.Caption])
def test_the_text_of_an_ods_shape_is_no_flow(tmp_path, shape):
    book = ods_of(A=FACILITIES, B=CHART)
    book.spreadsheet.childNodes[1].childNodes[4].childNodes[1].addElement(drawn := shape())
    drawn.addElement(P(text="2"))
    assert load(saved(book, tmp_path, "ods")) == SHOP


def test_styles_with_alternatives_for_other_programs(tmp_path):
    book, path = xlsx_of(A=FACILITIES, B=CHART), tmp_path / "other.xlsx"
    book["A"]["E1"].number_format, book["A"]["B2"].number_format = "d.m.yy", "0.0"
    with zipfile.ZipFile(saved(book, tmp_path)) as source, zipfile.ZipFile(path, "w") as target:
        for name in source.namelist():
            before, found, after = source.read(name).partition(b'<cellXfs count="3">')
            if found:
                after = (
                    b"<mc:AlternateContent><mc:Choice><xf/></mc:Choice><mc:Fallback><xf/>"
                    b"</mc:Fallback></mc:AlternateContent>" + after.partition(b"/>")[2]
                )
            target.writestr(name, before + found + after)
    assert load(path) == SHOP


def test_web_pages_and_archives(tmp_path):
    flows = page(LIST).replace("Store<td>Press", "<span>Store</span>&nbsp;</td><td>Press", 1)
    flows = flows.replace("<td><span>", "<td rowspan=2><span>").replace(
        "<td>Store<td>Weld", "<td>Weld"
    )
    archive = (
        b'MIME-Version: 1.0\r\nContent-Type: multipart/related; boundary="part"\r\n\r\n--part\r\n'
        b"Content-Transfer-Encoding: quoted-printable\r\nContent-Type: text/html; charset=cp1252"
        b"\r\n\r\n"
        + quopri.encodestring(page("Größe", FACILITIES).encode("cp1252"))
        + b"\r\n--part--"
    )
    assert load(*write_texts(tmp_path, archive, flows)) == SHOP
