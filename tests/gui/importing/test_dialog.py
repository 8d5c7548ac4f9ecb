from dataclasses import replace

import pytest
from PySide6.QtCore import Qt

from cap_designer import load
from cap_designer.gui.importing.dialog import ImportDialog
from cap_designer.model.project import Project
from tests.files.tables.shop import (
    CHART,
    FACILITIES,
    LIST,
    ROUTES,
    SHOP,
    figures,
    saved,
    write_texts,
    xlsx_of,
)


@pytest.fixture
def preview(window, qtbot):
    """Call it with paths. The dialog's `settle()` waits until it shows the latest choices."""

    def opened(paths):
        window.files.open(paths)
        dialog = window.findChild(ImportDialog)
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
    return replace(window.document.problem, name="")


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
