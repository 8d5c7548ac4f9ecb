"""Whatever is done to a few cells, the import gives a problem or a refusal that names a place."""

import random

import pytest

from cap_designer.files.inputs import read_inputs, understand_inputs
from cap_designer.files.tables.options import Options
from tests.files.tables.questions import beside
from tests.files.tables.test_workbook_writer import PLANT, TURNED, written
from tests.files.tables.works import CENTRES, CORNERS, workbook

CELLS = [0.0, -1.0, 90.0, 2029.0, 1e300, "-", "x", "Total", "Store", "TURN", "Main", "5 m", "50%"]
SHEETS = {
    "Centres": beside(
        CENTRES, "Share,Turn,Infeed,Leaves", ",0,left,", "1,,,", "2,180,1;1,2029", "", ""
    ),
    "Aisles": "Name,X1,Y1,X2,Y2,Width\nMain,0,10,31,10,4\nCross,31,0,31,24,2",
    "Means": "Name,Price per hour,Speed (km/h),Empty\nCart,30,3,0\nForklift,90,6,80",
    "Clearances": ",Store,Pack\nLaser,1,2\nStore,,3",
}


@pytest.mark.parametrize("source", [None, PLANT, TURNED], ids=["ERP", "aisles", "corridor"])
def test_damaged_cells(tmp_path, source):
    path = written(source, tmp_path) if source else workbook(tmp_path, **SHEETS)
    options, rng = Options(columns={} if source else CORNERS), random.Random(1)
    inputs = read_inputs([path])
    whole = understand_inputs(inputs, options).problem
    assert whole
    for _ in range(60):
        sheet = rng.choice(inputs.sheets)
        rows, row = sheet.rows, rng.choice(list(sheet.rows))
        cells = dict(rows[row])
        for column in rng.sample(range(max(cells) + 2), 2):
            cells[column] = rng.choice(CELLS)
            if rng.random() < 0.3 and len(cells) > 1:
                del cells[column]
        sheet.rows = rows | {row: dict(sorted(cells.items()))}
        account = understand_inputs(inputs, options, rng.choice([None, whole]))
        assert account.problem or path.name in str(account.error)
        sheet.rows = rows
