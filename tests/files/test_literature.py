import pytest

from cap_designer import InputError, load

SYMMETRIC = "3\n4 5 6\n0 1 2\n1 0 3\n2 3 0\n"


def read(folder, text, encoding="utf-8"):
    path = folder / "tiny.txt"
    path.write_bytes(text.encode(encoding))
    return load(path)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (SYMMETRIC, "utf-8"),
        (SYMMETRIC.replace("\n", "\r\n"), "utf-16"),
        ("\n3\n4,5,6,\n\n0,1,2\n0, 0,\t3\n0 0 0", "utf-8-sig"),
        ("3 4 5 6 0 0 0 1 0 0 2 3 0", "utf-8"),
        ("3,4,5,6\n0,1,2\n1,0,3\n2,3,0", "utf-8"),
    ],
)
def test_each_pair_counts_once(tmp_path, text, encoding):
    problem = read(tmp_path, text, encoding)
    assert [(f.name, f.length) for f in problem.facilities] == [("1", 4), ("2", 5), ("3", 6)]
    assert list(problem.flows) == [("1", "2", 1), ("1", "3", 2), ("2", "3", 3)]
    assert (problem.objective, problem.corridor_width) == ("length", 0)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (SYMMETRIC[:-6], "line 4: .* ends after 9 of 12"),
        (SYMMETRIC + "7\n", "line 6: .* '7' follows"),
        (SYMMETRIC.replace("5", "five"), "line 2: 'five' is not a number"),
        (SYMMETRIC.replace("4", "four"), "line 2: 'four' is not a number"),
        (SYMMETRIC.replace("5", "0"), "line 2: the length of facility 2 must be greater than 0"),
        (SYMMETRIC.replace("1 0 3", "1 0 -3"), "line 4: .* must not be negative"),
        (SYMMETRIC.replace("2 3 0", "2 9 0"), "line 4: .* symmetric or one triangle"),
        ("1\n4 0\n", "line 1: .* whole number from 2"),
        ("5000000\n1 2 3\n", "line 1: .* the limit is 1,000"),
        ("3 4 5 6\n0 1 2\n1 0 3\n", "line 3: .* ends after 9 of 12"),
    ],
)
def test_a_fault_names_its_line(tmp_path, text, message):
    with pytest.raises(InputError, match=f"tiny.txt, {message}"):
        read(tmp_path, text)


def test_the_published_instances(shared):
    paths = sorted((shared / "literature").glob("*.txt"))
    assert paths
    for path in paths:
        count, *numbers = map(float, path.read_text().replace(",", " ").split())
        problem = load(path)
        matrix = numbers[int(count) :]
        assert [facility.length for facility in problem.facilities] == numbers[: int(count)]
        assert sum(matrix) / problem.flows.amounts.sum() in (1, 2)


@pytest.mark.parametrize(
    "text",
    [
        "2\n" + SYMMETRIC,
        "3\n" + SYMMETRIC,
        SYMMETRIC.replace("3\n", "3 2\n", 1),
        "2\n" + SYMMETRIC.replace(" ", ","),
        SYMMETRIC + "\nedges\n3\n1 2 1\n1 3 2\n2 3 3\n",
        SYMMETRIC + "3 3\n0 1 1\n0 2 2\n1 2 3\n",
        "2\n" + SYMMETRIC + "1 2 1\n1 3 2\n3 2 3\n",
        SYMMETRIC + "Best known: 12.5\n",
    ],
)
def test_a_count_of_rows_or_a_list_of_edges_changes_nothing(tmp_path, text):
    assert read(tmp_path, text) == read(tmp_path, SYMMETRIC)


MATRIX = "0 1 2\n1 0 3\n2 3 0\n"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"3\n\n{MATRIX}\n{MATRIX}", "QAPLIB"),
        (f"3 578\n{MATRIX}{MATRIX}", "QAPLIB"),
        (f"3 2\n0.5\n4 5 6\n{MATRIX}{MATRIX}", "clearances"),
        (f"3\n4 5 6\n{MATRIX}\n{MATRIX}", "clearances"),
        (f"3\n4 5 6\n1 2 2\n{MATRIX}", "two sizes"),
        (f"3\n{MATRIX}", "equal facilities"),
        ("3\nratio\nRectilinear\n0\n8 9\nfull\n1 0 1 2 16 4\n", "unequal-area"),
        (SYMMETRIC + "edges\n1 2 9\n", "line 6: the list of flows after the matrix differs"),
    ],
)
def test_another_problem_is_refused_by_its_name(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, text)
