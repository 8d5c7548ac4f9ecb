import pytest

from cap_designer import InputError, load
from cap_designer.files.load import load_project
from tests.files.machine_names import NAMES
from tests.files.tables.shop import write_texts


def table(names, encoding):
    return ("Name,Length,Depth\n" + "".join(f"{name},2,3\n" for name in names)).encode(encoding)


@pytest.mark.parametrize("language", NAMES)
def test_the_code_page_is_guessed_and_named(tmp_path, language):
    encoding, names = NAMES[language][0], NAMES[language][1].split()
    flows = f"From,To,Amount\n{names[0]},{names[1]},1\n".encode(encoding)
    loaded = load_project(write_texts(tmp_path, flows, table(names, encoding)))
    assert list(loaded.project.problem.names) == names
    assert "--encoding" in loaded.notices[0]


@pytest.mark.parametrize("name", ["SÄGE", "Area m²", "Bay 6×4", "Store – east", "Pipe Ø 20"])
def test_western_capitals_and_signs(tmp_path, name):
    assert load(*write_texts(tmp_path, table([name, "B"], "cp1252"))).names[0] == name


def test_a_doubt_is_shown_with_both_readings_and_a_choice_settles_it(tmp_path):
    paths = write_texts(tmp_path, table(["Gręžimas", "B"], "cp1257"))
    with pytest.raises(InputError, match=r"not certain.*'Gręžimas' in Baltic.*--encoding cp1257"):
        load(*paths)
    assert load(*paths, encoding="cp1257").names[0] == "Gręžimas"


def test_damaged_utf8_is_not_taken_for_a_code_page(tmp_path):
    data = table(["Größe", "Säge", "Fräse", "Büro", "Öl"], "utf-8") + b"S\xe4ge 2,1,1\n"
    with pytest.raises(InputError, match="line 7: the text is not UTF-8"):
        load(*write_texts(tmp_path, data))
