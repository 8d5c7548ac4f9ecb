import json
import re
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QFileDialog

from cap_designer import Gate, Money, Place, Zone, load
from cap_designer.files.project.reader import parse_project
from cap_designer.files.project.writer import project_bytes
from cap_designer.gui.importing.dialog import ImportDialog
from cap_designer.model.project.project import Project
from tests.files.tables import works
from tests.files.tables.questions import QUESTIONS
from tests.files.tables.shop import (
    CHART,
    FACILITIES,
    LIST,
    ROUTES,
    SHOP,
    figures,
    flat,
    saved,
    write_texts,
    xlsx_of,
)
from tests.gui.planner import choose_file


@pytest.fixture
def preview(window, qtbot):
    """Call it with paths. The dialog's `settle()` waits until it shows the latest choices."""

    def opened(paths):
        window.files.open(paths)
        dialog = window.findChildren(ImportDialog)[-1]
        dialog.settle = lambda: qtbot.waitUntil(lambda: not dialog.reader.busy)
        dialog.settle()
        return dialog

    return opened


def choose(dialog, box, text):
    box.setCurrentIndex(box.findText(text, Qt.MatchFlag.MatchStartsWith))
    box.activated.emit(box.currentIndex())
    dialog.settle()


def imported(window, dialog):
    assert dialog.import_button.isEnabled(), dialog.verdict.text()
    dialog.import_button.click()
    return replace(flat(window.document.problem), name="")


def test_a_workbook_is_previewed_and_imported_in_one_undo_step(window, preview, tmp_path):
    before = window.document.project
    dialog = preview([saved(xlsx_of(Notes="Draft", Machines=FACILITIES, Trips=CHART), tmp_path)])
    listed = [dialog.tables.item(row).text() for row in range(dialog.tables.count())]
    assert [text.split("\n")[1] for text in listed] == [
        "Not used",
        "Facilities",
        "Flows: from-to chart",
    ]
    assert "4 facilities and 4 flows" in dialog.verdict.text()
    assert "shortest side, 2.25 m." in dialog.notices.toPlainText()
    assert window.document.project == before
    assert imported(window, dialog) == SHOP
    window.document.undo_stack.undo()
    assert window.document.project == before


def test_unknown_headers_are_picked_and_the_chart_is_then_found(window, preview, tmp_path):
    french = "Atelier,2\n" + FACILITIES.replace("Name,Length,Depth", "Nom,Longueur,Largeur")
    dialog = preview(write_texts(tmp_path, french, CHART))
    assert not dialog.import_button.isEnabled()
    dialog.tables.setCurrentRow(0)
    choose(dialog, dialog.editor.kind, "Facilities")
    dialog.editor.header_row.setValue(2)
    dialog.settle()
    choose(dialog, dialog.editor.columns["length"], "C")
    assert dialog.editor.columns["depth"].currentText() == "B 'Longueur'"
    turned = imported(window, dialog)
    assert [(f.depth, f.length) for f in turned.facilities] == figures(SHOP)[0]
    assert turned.flows == SHOP.flows


def test_decimal_mark_symmetry_encoding_and_corridor_width(window, preview, qtbot, tmp_path):
    texts = ("Name;Length\nСклад;2\nB;3\n", ";Склад;B\nСклад;;1.200\nB;1.200;\n")  # noqa: RUF001
    dialog = preview(write_texts(tmp_path, *(text.encode("cp1251") for text in texts)))
    choose(dialog, dialog.form.encoding, "Cyrillic")
    assert "cell C2: '1.200' is ambiguous" in dialog.verdict.text()
    choose(dialog, dialog.form.decimal, "Comma")
    assert dialog.form.symmetric.isVisible()
    choose(dialog, dialog.form.symmetric, "Both")
    qtbot.keyClicks(dialog.form.corridor_width, "3x")
    dialog.settle()
    assert not dialog.import_button.isEnabled()
    qtbot.keyClick(dialog.form.corridor_width, Qt.Key.Key_Backspace)
    dialog.settle()
    problem = imported(window, dialog)
    assert list(problem.flows) == [("Склад", "B", 1200), ("B", "Склад", 1200)]
    assert problem.corridor_width == 3


def test_a_faulty_row_is_shown_and_can_be_left_out(window, preview, tmp_path):
    dialog = preview(write_texts(tmp_path, FACILITIES, LIST + "Pack,<b>Yard</b>,4\n"))
    assert "there is no facility named '<b>Yard</b>'" in dialog.verdict.text()
    fault = dialog.editor.model.fault_index()
    assert fault.data() == "⚠ <b>Yard</b>"
    dialog.editor.grid.setCurrentIndex(fault)
    dialog.editor.skip_button.click()
    dialog.settle()
    assert imported(window, dialog) == SHOP


def test_one_of_two_charts_on_a_sheet_is_set_aside(window, preview, tmp_path):
    text = f"{FACILITIES}\n{CHART.replace('1500', '1')}\n{CHART}"
    dialog = preview(write_texts(tmp_path, text))
    assert "2 flow tables that differ" in dialog.verdict.text()
    dialog.tables.setCurrentRow(1)
    choose(dialog, dialog.editor.kind, "Not used")
    assert imported(window, dialog) == SHOP


def test_flows_alone_keep_the_rest_of_the_project(window, preview, tmp_path):
    ruled = replace(SHOP, clearance=1, corridor_width=4, adjacent=[("Store", "Pack")])
    window.document.open(Project(replace(ruled, flows=[("Pack", "Weld", 9)])), None)
    assert imported(window, preview(write_texts(tmp_path, ROUTES))) == ruled


def test_a_file_is_added_and_another_mended_while_the_dialog_is_open(window, preview, tmp_path):
    chart, facilities = write_texts(tmp_path, CHART, FACILITIES.replace("4.5", "?"))
    dialog = preview([chart])
    dialog.add_files([facilities])
    dialog.settle()
    assert "b.csv, cell B3" in dialog.verdict.text()
    facilities.write_text(FACILITIES)
    dialog.read_again()
    dialog.settle()
    assert imported(window, dialog) == SHOP


def test_a_literature_instance(window, preview, tmp_path):
    paths = write_texts(tmp_path, "2\n3 4\n0 5\n5 0\n")
    assert imported(window, preview(paths)) == replace(load(*paths), name="")


def test_cancelling_while_it_reads_changes_nothing(window, qtbot, tmp_path):
    before = window.document.project
    window.imports.import_files(write_texts(tmp_path, FACILITIES, CHART))
    dialog = window.findChild(ImportDialog)
    assert dialog.reader.busy
    dialog.reject()
    qtbot.waitUntil(lambda: window.findChild(ImportDialog) is None)
    assert window.document.project == before


def test_the_depth_of_areas_and_the_values_of_ratings(window, preview, tmp_path):
    texts = "Name,Area\nA1,10\nB1,20\nC1,8\n", ",A1,B1,C1\nA1,,A,X\nB1,,,E\n"
    dialog = preview(write_texts(tmp_path, *texts))
    for line, text in ((dialog.form.area_depth, "2"), (dialog.form.closeness["A"], "81")):
        assert line.isVisible()
        line.setText(text)
    dialog.settle()
    assert "A = 81, E = 16" in dialog.notices.toPlainText()
    problem = imported(window, dialog)
    assert [facility.length for facility in problem.facilities] == [5, 10, 4]
    assert (problem.flows.amounts.tolist(), len(problem.apart)) == ([81, 16], 1)


def test_a_bare_column_is_picked_as_areas(window, preview, tmp_path):
    dialog = preview(write_texts(tmp_path, "4\n4\n8\n", "0,1,0\n0,0,2\n0,0,0\n"))
    choose(dialog, dialog.editor.kind, "Facilities")
    choose(dialog, dialog.editor.columns["area"], "A")
    assert figures(imported(window, dialog))[0] == [(2, 2), (2, 2), (4, 2)]


def test_each_encoding_shows_how_the_names_would_read(window, preview, tmp_path):
    text = FACILITIES.replace("Store", "Piła")
    box = preview(write_texts(tmp_path, text.encode("cp1250"))).form.encoding
    assert box.isVisible()
    assert box.itemText(box.findData("cp1250")).endswith(": Piła")
    assert box.itemText(box.findData("cp1252")).endswith(": Pi³a")


def test_an_end_with_no_size_is_made_a_gate(window, preview, qtbot, tmp_path):
    dialog = preview(write_texts(tmp_path, FACILITIES, LIST + "Pack,R&D dock,4\n"))
    assert dialog.gates.offer_button.isVisible()
    dialog.gates.offer_button.click()
    assert not dialog.import_button.isEnabled()
    qtbot.keyClicks(dialog.gates.rows[0].position, "24")
    choose(dialog, dialog.gates.rows[0].side, "Top")
    assert imported(window, dialog).gates == (Gate("R&D dock", 24, "top"),)


HALL = replace(
    SHOP,
    facilities=[*SHOP.facilities[:3], replace(SHOP.facilities[3], fixed=Place("top", 30))],
    gates=[Gate("Dock", 0)],
    keep_free=[Zone("Exit", 1, 2)],
    today={"Store": Place("top", 8)},
    money=Money(2),
    corridor_width=4,
)


def test_new_sizes_and_flows_go_into_the_open_hall(window, preview, tmp_path):
    window.document.open(Project().with_problem(HALL), None)
    texts = FACILITIES.replace("Store,9", "Store,7"), LIST + "Dock,Store,3\n"
    facilities = (replace(HALL.facilities[0], length=7), *HALL.facilities[1:])
    expected = replace(HALL, facilities=facilities, flows=[*HALL.flows, ("Dock", "Store", 3)])
    assert imported(window, preview(write_texts(tmp_path, *texts))) == expected


def test_another_shop_says_which_layouts_it_removes(window, preview, tmp_path):
    window.document.open(Project().with_problem(HALL), None)
    dialog = preview(write_texts(tmp_path, "Name,Length,Depth\nA,1,2\nB,2,2\n"))
    assert "replaced or removed: 'Today'" in dialog.verdict.text()
    assert (imported(window, dialog).gates, window.document.project.kept) == ((), ())


def test_todays_layout_is_picked_from_columns_with_other_headers(window, preview, tmp_path):
    text = "Name,Length,Depth,Rive,Lieu\nA,2,2,top,5\nB,2,2,bottom,7\n"
    dialog = preview(write_texts(tmp_path, text))
    choose(dialog, dialog.editor.more, "Row today")
    choose(dialog, dialog.editor.more, "Middle today")
    choose(dialog, dialog.editor.columns["row"], "D")
    choose(dialog, dialog.editor.columns["position"], "E")
    imported(window, dialog)
    assert window.document.project.today.places == {"A": Place("top", 5), "B": Place("bottom", 7)}
    assert window.controls.questions.improve_today.font().bold()


def test_open_lists_spreadsheets_and_previews_them(window, qtbot, tmp_path):
    choose_file(saved(xlsx_of(A=FACILITIES, B=CHART), tmp_path))
    listed = []
    QTimer.singleShot(0, lambda: listed.extend(window.findChild(QFileDialog).nameFilters()))
    window.files.open_action.trigger()
    qtbot.waitUntil(window.findChild(ImportDialog).import_button.isEnabled)
    assert "*.xlsx" in listed[0]


def press(dialog, number):
    dialog.answers.buttons[number].click()
    dialog.settle()


@pytest.mark.parametrize("name", QUESTIONS)
def test_each_button_of_a_question_settles_it_for_the_next_import_too(
    window, preview, tmp_path, name
):
    texts, question, look, outcomes = QUESTIONS[name]
    paths = write_texts(tmp_path, *texts)
    for number, outcome in enumerate(outcomes):
        window.document.open(Project(), None)
        dialog = preview(paths)
        assert question in dialog.verdict.text()
        assert len(dialog.answers.buttons) == len(outcomes)
        press(dialog, number)
        problem = imported(window, dialog)
        assert look(problem) == outcome
        window.document.open(parse_project(project_bytes(window.document.project), ""), None)
        assert imported(window, preview(paths)) == problem


def test_an_erp_workbook_goes_into_a_hall_and_again_next_month(window, preview, tmp_path):
    window.document.open(Project(works.EMPTY_HALL), None)
    dialog = preview([works.workbook(tmp_path)])
    assert dialog.answers.buttons[0].text() == "They are the lower left corner"
    press(dialog, 0)
    assert "5 facilities, 2 products, 2 periods and 6 flows" in dialog.verdict.text()
    assert "at the back and on both sides" in dialog.notices.toPlainText()
    assert dialog.editor.model.headerData(7, Qt.Orientation.Horizontal) == "H: Service: back, sides"
    choose(dialog, dialog.form.period, "Only 2029")
    dialog.import_button.click()
    first = window.document.problem
    assert (first.products[0].quantity, first.accept_today, first.objective) == (
        1200,
        True,
        "moving",
    )
    dialog = preview([works.workbook(tmp_path, Demand=works.DEMAND.replace("1200", "600"))])
    dialog.import_button.click()
    shaft = replace(first.products[0], quantity=600)
    assert window.document.problem == replace(first, products=(shaft, first.products[1]))


def test_a_gate_in_a_hall_of_aisles_takes_x_and_y(window, preview, tmp_path):
    window.document.open(Project(works.EMPTY_HALL), None)
    dialog = preview(write_texts(tmp_path, FACILITIES, LIST + "Pack,Dock,4\n"))
    dialog.gates.offer_button.click()
    dialog.gates.rows[0].position.setText("31")
    assert "Enter X and Y" in dialog.verdict.text()
    dialog.gates.rows[0].y_position.setText("24")
    dialog.settle()
    assert imported(window, dialog).gates == (Gate("Dock", 31, y=24),)


def test_a_chart_can_be_said_to_hold_clearances(window, preview, tmp_path):
    dialog = preview(write_texts(tmp_path, FACILITIES, LIST, ",Weld,Pack\nStore,2,\nPress,,1\n"))
    dialog.tables.setCurrentRow(2)
    choose(dialog, dialog.editor.kind, "Clearances")
    pairs = [(("Store", "Weld"), 2), (("Press", "Pack"), 1)]
    assert imported(window, dialog) == replace(SHOP, clearances=pairs)


def test_picking_the_start_leaves_the_side_as_todays_row(window, preview, tmp_path):
    dialog = preview(write_texts(tmp_path, *QUESTIONS["starts or middles"][0]))
    choose(dialog, dialog.editor.columns["name"], "A")
    assert not dialog.import_button.isEnabled()
    choose(dialog, dialog.editor.more, "Start today")
    choose(dialog, dialog.editor.columns["start"], "E")
    assert dialog.editor.columns["side"].isHidden()
    assert imported(window, dialog).today_layout.places["Store"] == Place("top", 4.5)


def test_choices_follow_their_headers_and_rows_into_the_next_export(window, preview, tmp_path):
    flows = "De,Vers,Jan,Feb\nStore,Press,1,2\nStore,Yard,8,8\n"
    dialog = preview([saved(xlsx_of(A=FACILITIES, B=flows), tmp_path)])
    choose(dialog, dialog.editor.kind, "Flows: from, to")
    press(dialog, 1)
    dialog.editor.grid.setCurrentIndex(dialog.editor.model.fault_index())
    dialog.editor.skip_button.click()
    dialog.settle()
    assert list(imported(window, dialog).flows) == [("Store", "Press", 2)]
    flows = "Export\nFeb,De,Vers,Jan\n5,Weld,Pack,1\n6,Store,Press,1\n8,Store,Yard,8\n"
    dialog = preview([saved(xlsx_of(A=FACILITIES, B=flows), tmp_path).rename(tmp_path / "2.xlsx")])
    assert "used again" in dialog.notices.toPlainText()
    assert list(imported(window, dialog).flows) == [("Store", "Press", 6), ("Weld", "Pack", 5)]


@pytest.mark.parametrize("sheets", [{}, {"Hall": "What,Name,Position\ngate,Yard,30"}])
def test_flows_to_gates_stay_if_they_were_typed(window, preview, tmp_path, sheets):
    to_yard = "Pack,Yard,9\n" * len(sheets)
    imported(window, preview([saved(xlsx_of(A=FACILITIES, B=LIST + to_yard, **sheets), tmp_path)]))
    project, typed = window.document.project, ("Dock", "Store", 3)
    gates, flows = (*project.problem.gates, Gate("Dock", 0)), (*project.problem.flows, typed)
    window.document.edit(
        "", project.with_problem(replace(project.problem, gates=gates, flows=flows))
    )
    dialog = preview([saved(xlsx_of(A=FACILITIES, B=LIST, **sheets), tmp_path)])
    assert "'Dock' to 'Store' stay" in dialog.notices.toPlainText()
    assert list(imported(window, dialog).flows) == [*SHOP.flows, typed]


@pytest.mark.parametrize("stored", [{"tables": 3}, {"files": {"a.csv": {"depth": -1}}}])
def test_a_damaged_memory_only_forgets(window, preview, tmp_path, stored):
    window.document.open(Project(imports=stored), None)
    assert imported(window, preview(write_texts(tmp_path, FACILITIES, LIST))) == SHOP


@pytest.mark.parametrize("folder", ["inputs", "more_inputs"])
def test_the_shared_inputs(window, preview, shared, folder):
    """The dialog gives what the command gives, with its controls in place of the options."""
    for case in sorted((shared / folder).iterdir()):
        wanted = json.loads((case / "expected.json").read_text(encoding="utf-8"))
        words = wanted["words"]
        window.document.open(Project(), None)
        dialog = preview([case / word for word in words if (case / word).is_file()])
        if "--depth" in words:
            dialog.form.area_depth.setText(words[words.index("--depth") + 1])
            dialog.settle()
        if "--column" in words:
            choose(dialog, dialog.editor.kind, "Facilities")
        if dialog.form.struck.isVisible():
            press(dialog, 1)
        elif "or_refuse" in wanted and dialog.answers.buttons:
            press(dialog, 0)
        if "refuse" in wanted:
            assert re.search(wanted["refuse"], dialog.verdict.text(), re.I), case.name
            assert not dialog.import_button.isEnabled()
            dialog.reject()
            continue
        assert re.search(wanted.get("notice", ""), dialog.notices.toPlainText()), case.name
        problem = imported(window, dialog)
        assert [[f.name, f.length, f.depth] for f in problem.facilities] == wanted["facilities"]
        assert sorted(map(list, problem.flows)) == sorted(wanted["flows"]), case.name
        assert [sorted(rule.between) for rule in problem.apart] == wanted.get("apart", [])
        assert problem.unit == wanted.get("unit", "m")
        places = problem.today_layout.places if problem.today else {}
        assert {name: [p.side, p.x] for name, p in places.items()} == wanted.get("today", {})
