"""Seeded damage to the samples gives findings or a result, never a traceback."""

import os
import random
import shutil
from datetime import datetime, time

import openpyxl
import pytest

import dpcap_xl
from tests.support import SAMPLES, build, codes, patched, reference, write

# More seeds, for a long search: DPCAP_XL_SEEDS=500 pytest tests/test_mutation.py
SEEDS = range(int(os.environ.get("DPCAP_XL_SEEDS", "6")))
NAMES = (
    "rs_test_ru",
    "cable_layer_kara",
    "trials_2n",
    "variants",
    "site_study",
    "guideline_example",
)
ODD = (
    None,
    None,
    "",
    "-",
    "abc",
    "=1+1",
    "#N/A",
    True,
    0,
    -1,
    1e-9,
    0.5,
    2,
    90,
    360,
    1e9,
    "1,500",
    "NA",
    datetime(2026, 1, 2),
    time(3),
    "{x}",
    "<r>a</r>",
)


def damage(book, chance):
    sheet = chance.choice([sheet for sheet in book.worksheets[1:-1] if sheet.max_row > 1])
    cells = [c for line in sheet.iter_rows() for c in line if c.value is not None and c.row > 2]
    numbers = [cell for cell in cells if isinstance(cell.value, int | float)] or cells
    cell, number = chance.choice(cells or [sheet["A1"]]), chance.choice(numbers or [sheet["A1"]])
    match chance.randrange(9):
        case 0:
            cell.value = chance.choice(ODD)
        case 1 | 2:
            number.value = chance.choice(ODD)
        case 3 | 4 if isinstance(number.value, int | float):
            number.value *= chance.choice((-1, 0, 0.01, 0.3, 3, 100))
        case 5:
            number.value, cell.value = cell.value, number.value
        case 6:
            sheet.delete_rows(number.row)
        case 7:
            sheet.merge_cells(
                None, number.row, number.column, number.row + 1, number.column + chance.randrange(2)
            )
        case _:
            book.remove(sheet)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("name", NAMES)
def test_damaged_cells(name, seed, tmp_path):
    chance = random.Random(f"{name}{seed}")
    book = openpyxl.load_workbook(SAMPLES / f"{name}.xlsx")
    step = "Шаг курсового угла" if name.endswith("ru") else "Heading step"
    next(line for sheet in book for line in sheet.iter_rows() if line[0].value == step)[
        3
    ].value = 90
    for _ in range(chance.choice((1, 1, 2, 4))):
        damage(book, chance)
    path = write(book, tmp_path)
    shutil.copy(SAMPLES / "site_weather.csv", tmp_path)
    checked = dpcap_xl.check(path, tmp_path / "marked.xlsx")
    assert checked.exit_status == bool(codes(checked, "error"))
    outcome = dpcap_xl.compare(path) if name == "variants" and seed % 2 else dpcap_xl.run(path)
    assert "point_failed" not in codes(outcome)
    assert outcome.output or codes(outcome, "error")
    if outcome.points:
        assert set(codes(dpcap_xl.verify(outcome.output), "error")) <= {"claim_overstated"}


@pytest.mark.parametrize("seed", SEEDS)
def test_damaged_bytes(seed, tmp_path):
    chance = random.Random(seed)

    def spoil(content):
        spoiled = bytearray(content)
        for _ in range(chance.choice((1, 3))):
            spoiled[chance.randrange(len(spoiled))] = chance.choice(b'0123456789<>"/Az-. \x00\xff')
        return bytes(spoiled)

    source = write(build(reference("supply")), tmp_path) if seed % 2 else SAMPLES / "supply_ru.xlsx"
    path = tmp_path / "spoiled.xlsx"
    for attempt in range(12):
        if attempt % 3:
            patched(
                source,
                path,
                lambda _, content: spoil(content) if chance.random() < 0.08 else content,
            )
        else:
            path.write_bytes(spoil(source.read_bytes()))
        outcome = dpcap_xl.check(path, tmp_path / "marked.xlsx" if attempt < 3 else None)
        assert outcome.ok == (not codes(outcome, "error"))
