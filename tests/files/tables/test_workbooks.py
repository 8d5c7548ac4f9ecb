import datetime
import zipfile

import pytest
import xlsxwriter
import xlwt
from odf.office import Annotation
from odf.table import TableCell, TableRow
from odf.text import P

from cap_designer import InputError, load
from cap_designer.files.load import load_project
from tests.files.tables.shop import (
    CHART,
    FACILITIES,
    FLOW_FORMS,
    LIST,
    SHOP,
    flat,
    ods_cell,
    ods_of,
    rows_of,
    saved,
    xls_of,
    xlsx_of,
)

WRITERS = {"xlsx": xlsx_of, "xls": xls_of, "ods": ods_of}


@pytest.mark.parametrize("suffix", WRITERS)
@pytest.mark.parametrize("form", FLOW_FORMS)
def test_sheets_are_found_by_content(tmp_path, suffix, form):
    notes = "Legend\nLength,along the corridor\nDepth,away from it\nFrom,sender"
    book = WRITERS[suffix](Notes=notes, Facilities=FLOW_FORMS[form], Flows=FACILITIES, Empty="")
    assert flat(load(saved(book, tmp_path, suffix))) == SHOP


@pytest.mark.parametrize("suffix", WRITERS)
def test_a_fault_names_file_sheet_and_cell(tmp_path, suffix):
    book = WRITERS[suffix](Machines="\n\n" + FACILITIES.replace("4.5", "-1"), Trips=CHART)
    with pytest.raises(InputError, match=rf"shop.{suffix}, sheet 'Machines', cell B5: the length"):
        load(saved(book, tmp_path, suffix))


@pytest.mark.parametrize("form", FLOW_FORMS)
@pytest.mark.parametrize("address", ["XFD1048576", "XFD1", "XFD2", "H40"])
@pytest.mark.parametrize("stray", ["x", 7])
def test_a_stray_cell_in_xlsx(tmp_path, form, address, stray):
    book = xlsx_of(A=FACILITIES, B=FLOW_FORMS[form])
    for sheet in book:
        sheet[address] = stray
    assert flat(load(saved(book, tmp_path))) == SHOP


def test_a_stray_cell_in_xls(tmp_path):
    book = xls_of(A=FACILITIES, B=CHART)
    book.get_sheet(1).write(65535, 255, "x")
    assert load(saved(book, tmp_path, "xls")) == SHOP


def test_a_stray_cell_and_a_comment_in_ods(tmp_path):
    book = ods_of(A=FACILITIES, B=CHART)
    for table in book.spreadsheet.childNodes:
        comment = Annotation()
        comment.addElement(P(text="moved in May"))
        table.childNodes[1].childNodes[0].addElement(comment)
        empty, last = TableRow(numberrowsrepeated=1_048_570), TableRow()
        empty.addElement(TableCell(numbercolumnsrepeated=16384))
        last.addElement(TableCell(numbercolumnsrepeated=16383))
        last.addElement(ods_cell("x"))
        table.addElement(empty)
        table.addElement(last)
    assert load(saved(book, tmp_path, "ods")) == SHOP


def test_filled_cells_repeated_without_end_are_refused(tmp_path):
    book = ods_of(A=FACILITIES)
    row = TableRow(numberrowsrepeated=1_000_000)
    row.addElement(ods_cell(1.0, numbercolumnsrepeated=1000))
    book.spreadsheet.childNodes[0].addElement(row)
    with pytest.raises(InputError, match="the limit is 1,000 facilities"):
        load(saved(book, tmp_path, "ods"))


def test_a_workbook_that_unpacks_past_the_limit_is_refused(tmp_path):
    path = saved(xlsx_of(A=FACILITIES), tmp_path)
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as package:
        package.writestr("xl/padding.xml", bytes(100_000_001))
    with pytest.raises(InputError, match="limit of 100 MB"):
        load(path)


@pytest.mark.parametrize("suffix", WRITERS)
def test_a_workbook_cut_short_is_called_damaged(tmp_path, suffix):
    path = saved(WRITERS[suffix](A=FACILITIES), tmp_path, suffix)
    path.write_bytes(path.read_bytes()[:900])
    with pytest.raises(InputError, match="damaged"):
        load(path)


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        ("#REF!", "the error #REF!"),
        ("=1000+500", "no stored value"),
        (datetime.date(2024, 5, 1), "a date"),
        (True, "must be a number, but is 'TRUE'"),
    ],
)
def test_an_odd_cell_is_not_taken_for_no_flow(tmp_path, value, cause):
    book = xlsx_of(A=FACILITIES, B=CHART)
    book["B"]["C2"] = value
    with pytest.raises(InputError, match=f"sheet 'B', cell C2: .*{cause}"):
        load(saved(book, tmp_path))


def test_odd_cells_in_xls_and_ods(tmp_path):
    book = xls_of(A=FACILITIES, B=CHART)
    book.get_sheet(1).write(1, 2, datetime.date(2024, 5, 1), xlwt.easyxf(num_format_str="D.M.YY"))
    with pytest.raises(InputError, match=r"cell C2: .*a date"):
        load(saved(book, tmp_path, "xls"))
    book.get_sheet(1).write(1, 2, xlwt.Formula("1000+500"))
    with pytest.raises(InputError, match=r"cell C2: .*no stored value"):
        load(saved(book, tmp_path, "xls"))
    book = ods_of(A=FACILITIES, B=CHART)
    book.spreadsheet.childNodes[1].childNodes[1].childNodes[4].setAttribute("formula", "of:=1+1")
    with pytest.raises(InputError, match=r"cell E2: .*no stored value"):
        load(saved(book, tmp_path, "ods"))


def test_totals_need_no_stored_value(tmp_path):
    facilities = FACILITIES + "Total,=SUM(B2:B5),=SUM(C2:C5)"
    chart = CHART + "Total,=SUM(B2:B5),=SUM(C2:C5),=SUM(D2:D5),=SUM(E2:E5)"
    assert load(saved(xlsx_of(A=facilities, B=chart), tmp_path)) == SHOP


@pytest.mark.parametrize("stored", [1500, 0])
def test_formulas_count_by_their_stored_value_but_not_by_a_placeholder(tmp_path, stored):
    path = tmp_path / "shop.xlsx"
    with xlsxwriter.Workbook(path) as book:
        for text in (FACILITIES, CHART):
            sheet = book.add_worksheet()
            for row, cells in enumerate(rows_of(text)):
                sheet.write_row(row, 0, cells, book.add_format({"num_format": '0.0 "m"'}))
        sheet.write_formula("C2", "=1000+500", None, stored)
    if stored:
        assert load(path) == SHOP
    else:
        with pytest.raises(InputError, match=r"cell C2: .*no stored value"):
            load(path)


def test_merged_titles_headers_and_senders(tmp_path):
    facilities = "Hall 2\nMachine,Size (m)\n" + FACILITIES.replace("Name", "")
    book = xlsx_of(A=facilities, B=LIST)
    for sheet, cells in (("A", "A1:C1"), ("A", "A2:A3"), ("A", "B2:C2"), ("B", "A2:A3")):
        book[sheet].merge_cells(cells)
    assert load(saved(book, tmp_path)) == SHOP


def test_hidden_sheets_distances_and_unrelated_tables_are_passed_over(tmp_path):
    other = CHART.replace("1500", "12")
    book = xlsx_of(
        Old=FACILITIES.replace("9", "7"),
        Parts="Name,Length,Width\nBolt,1,2\nNut,2,1",
        Shifts="From,To,Count\n6,14,20\n14,22,12",
        Distances=other,
        Draft=other,
        Machines=FACILITIES,
        Trips=CHART,
        Same=LIST,
    )
    book["Old"].sheet_state = book["Draft"].sheet_state = "hidden"
    book.active = 1
    loaded = load_project([saved(book, tmp_path)])
    assert loaded.project.problem == SHOP
    for sheet in ("Old", "Parts", "Shifts", "Distances", "Draft", "Same"):
        assert any(f"sheet '{sheet}'" in notice for notice in loaded.notices)


def test_two_flow_sheets_that_differ_are_a_question(tmp_path):
    book = xlsx_of(Machines=FACILITIES, Now=CHART, Later=CHART.replace("1500", "12"))
    with pytest.raises(InputError, match=r"2 flow tables that differ.*'Now'.*'Later'.*--table"):
        load(saved(book, tmp_path))


@pytest.mark.parametrize("placeholder", [0, ""])
def test_an_uncalculated_formula_among_calculated_ones(tmp_path, placeholder):
    path = tmp_path / "shop.xlsx"
    with xlsxwriter.Workbook(path) as book:
        for text in (FACILITIES, CHART):
            sheet = book.add_worksheet()
            for row, cells in enumerate(rows_of(text)):
                sheet.write_row(row, 0, cells)
        sheet.write_formula("C2", "=1000+500", None, 1500)
        sheet.write_formula("D3", "=C2", None, placeholder)
    with pytest.raises(InputError, match=r"cell D3: .*no stored value"):
        load(path)


@pytest.mark.parametrize(
    ("code", "stored"),
    [
        ('0 "mm"', 4500),
        (r"#,##0\ \m\m;[Red]\-0", 4500),
        ('General" cm"', 450),
        ('0.0,"m"', 4500),
        ("0.0 [$cm-407]_)", 450),
        ("#,##0.00", 4.5),
        ('0.0 "approx."', 4.5),
    ],
)
def test_a_unit_in_the_number_format(tmp_path, code, stored):
    book = xlsx_of(A=FACILITIES, B=CHART)
    book["A"]["B3"], book["A"]["B3"].number_format = stored, code
    assert load(saved(book, tmp_path)) == SHOP
    book = xls_of(A=FACILITIES, B=CHART)
    book.get_sheet(0).write(2, 1, stored, xlwt.easyxf(num_format_str=code))
    assert load(saved(book, tmp_path, "xls")) == SHOP


def test_a_unit_that_an_ods_cell_shows(tmp_path):
    book = ods_of(A=FACILITIES, B=CHART)
    cell = book.spreadsheet.childNodes[0].childNodes[2].childNodes[1]
    cell.setAttribute("value", 4500)
    cell.addElement(P(text="4.500 mm"))
    assert load(saved(book, tmp_path, "ods")) == SHOP


def test_flows_whose_formats_show_different_units(tmp_path):
    book = xlsx_of(A=FACILITIES, B=LIST)
    for row in range(2, 6):
        book["B"].cell(row, 3).number_format = '0 "t"' if row == 3 else '0 "kg"'
    with pytest.raises(InputError, match=r"'20.5 t' and '1500 kg' may be in different units"):
        load(saved(book, tmp_path))


@pytest.mark.parametrize("suffix", WRITERS)
def test_hidden_rows_count_with_a_notice_or_are_left_out(tmp_path, suffix):
    book = WRITERS[suffix](A=FACILITIES, B=LIST + "Pack,Store,9")
    if suffix == "xlsx":
        book["B"].row_dimensions[6].hidden = True
    elif suffix == "xls":
        book.get_sheet(1).row(5).hidden = True
    else:
        book.spreadsheet.childNodes[1].childNodes[5].setAttribute("visibility", "filter")
    loaded = load_project([path := saved(book, tmp_path, suffix)])
    assert len(loaded.project.problem.flows) == 5
    assert "sheet 'B': hidden or filtered rows count too: 6." in loaded.notices[-1]
    assert load(path, skip_hidden=True) == SHOP


def test_a_hidden_column_of_a_chart_is_named(tmp_path):
    book = xlsx_of(A=FACILITIES, B=CHART)
    book["B"].column_dimensions["D"].hidden = True
    assert "columns count too: D." in load_project([saved(book, tmp_path)]).notices[-1]


def test_the_part_that_lists_the_sheets_may_have_any_name(tmp_path):
    path = tmp_path / "renamed.xlsx"
    with (
        zipfile.ZipFile(saved(xlsx_of(A=FACILITIES, B=CHART), tmp_path)) as source,
        zipfile.ZipFile(path, "w") as target,
    ):
        for name in source.namelist():
            data = source.read(name).replace(b"workbook.xml", b"book2.xml")
            target.writestr(name.replace("workbook.xml", "book2.xml"), data)
    assert load(path) == SHOP
