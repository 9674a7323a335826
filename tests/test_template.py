"""The template, and the marked copy of a user's workbook."""

import zipfile

import openpyxl
import pytest
from openpyxl.comments import Comment
from openpyxl.formatting.rule import FormulaRule

import dpcap_xl
from dpcap_xl._input.declaration import SHEETS
from dpcap_xl._input.reading.files import Workbook
from dpcap_xl._input.reading.sheets import read_book
from tests.support import (
    ROOT,
    SAMPLE_FILES,
    SAMPLES,
    build,
    codes,
    found,
    libreoffice,
    limits,
    needs_libreoffice,
    reference,
    solve,
    write,
)

KINDS = [(lang, full) for lang in ("en", "ru") for full in (False, True)]


def content(path):
    """All that a user sees, whichever version of the library packed it."""
    return {
        sheet.title: (
            [
                (c.coordinate, c.value, c.fill.fgColor.rgb, c.number_format)
                for line in sheet.iter_rows()
                for c in line
            ],
            [
                (str(v.sqref), v.type, v.formula1, v.prompt)
                for v in sheet.data_validations.dataValidation
            ],
            {name: size.width for name, size in sheet.column_dimensions.items()},
        )
        for sheet in openpyxl.load_workbook(path)
    }


@pytest.mark.parametrize(("lang", "full"), KINDS)
def test_the_kept_templates_are_what_the_command_writes(lang, full, tmp_path):
    written = dpcap_xl.template(tmp_path / "t.xlsx", lang=lang, full=full).output
    assert content(written) == content(ROOT / "templates" / f"template{'_full' * full}_{lang}.xlsx")


@pytest.mark.parametrize("lang", ["en", "ru"])
def test_the_template_has_a_cell_with_help_for_every_field(lang):
    path = ROOT / "templates" / f"template_full_{lang}.xlsx"
    book, sheets = read_book(Workbook(path)), openpyxl.load_workbook(path)
    assert book.language == lang
    for key, sheet in SHEETS.items():
        prompts = {v.prompt for v in sheets[sheet.label(lang)].data_validations.dataValidation}
        assert prompts >= {field.help(lang) for field in sheet.fields[key == "Hull" :]}
        assert book[key].slots.keys() == sheet.by_key.keys()


@pytest.mark.parametrize(("lang", "full"), KINDS)
def test_an_empty_template_asks_only_for_what_is_required(lang, full):
    outcome = dpcap_xl.check(ROOT / "templates" / f"template{'_full' * full}_{lang}.xlsx")
    assert set(codes(outcome, "error")) == {"missing_value", "empty_sheet"}
    assert {sheet for _, sheet, _ in found(outcome)} == {
        s.label(lang) for s in SHEETS.values() if s.required
    }


@pytest.mark.parametrize(
    "path", [p for p in SAMPLE_FILES if p.stem != "mistakes"], ids=lambda path: path.stem
)
def test_the_samples_are_in_todays_template(path, tmp_path):
    assert content(dpcap_xl.template(tmp_path / "t.xlsx", source=path).output) == content(path)


def test_a_plain_workbook_moved_into_the_full_russian_template(tmp_path):
    plain = write(reference("rs_test_example"), tmp_path)
    moved = dpcap_xl.template(tmp_path / "t.xlsx", lang="ru", full=True, source=plain).output
    assert solve(moved, tmp_path)["points"] == solve(plain, tmp_path)["points"]


def test_a_workbook_with_an_unreadable_cell_is_not_moved(tmp_path):
    assert not dpcap_xl.template(tmp_path / "t.xlsx", source=SAMPLES / "mistakes.xlsx").ok
    assert not (tmp_path / "t.xlsx").exists()


def test_the_samples_in_both_languages_are_the_reference_vessel(tmp_path):
    expected = limits(solve(reference(), tmp_path))
    assert limits(solve(SAMPLES / "rs_test_en.xlsx", tmp_path)) == expected
    assert limits(solve(SAMPLES / "rs_test_ru.xlsx", tmp_path)) == expected


def marks(sheet):
    comments = {
        c.coordinate: c.comment.text for line in sheet.iter_rows() for c in line if c.comment
    }
    return comments, sorted(str(formatting.sqref) for formatting in sheet.conditional_formatting)


def test_marks_are_put_on_and_taken_off_again(tmp_path):
    book = build(reference())
    book["Thrusters"]["F2"], book["Thrusters"]["F2"].comment = (
        480,
        Comment("From the drawing", "Office"),
    )
    book["Thrusters"].conditional_formatting.add("A1", FormulaRule(["TRUE"]))
    marked = openpyxl.load_workbook(
        dpcap_xl.check(write(book, tmp_path), tmp_path / "marked.xlsx").output
    )
    comments, coloured = marks(marked["Thrusters"])
    assert (comments["F2"].startswith("From the drawing"), "millimetres" in comments["F2"]) == (
        True,
        True,
    )
    assert coloured == ["A1", "F2"]
    assert marked["Findings"]["B3"].hyperlink.location == "'Thrusters'!F2"
    assert "2.4.1.8" in [cell.value for cell in marked["Findings"]["C"]]

    marked["Thrusters"]["F2"] = 0.48
    outcome = dpcap_xl.check(write(marked, tmp_path, "mended.xlsx"), tmp_path / "again.xlsx")
    again = openpyxl.load_workbook(outcome.output)
    assert found(outcome) == []
    assert marks(again["Thrusters"]) == ({"F2": "From the drawing"}, ["A1"])
    assert again.sheetnames == marked.sheetnames


def test_a_marked_copy_is_replaced_only_until_the_user_has_saved_it(tmp_path):
    path, marked = write(reference(), tmp_path), tmp_path / "marked.xlsx"
    assert dpcap_xl.check(path, marked).ok
    assert dpcap_xl.check(path, marked).ok
    mended = openpyxl.load_workbook(marked)
    mended["Thrusters"]["G2"] = 50
    mended.save(marked)
    assert codes(dpcap_xl.check(path, marked)) == ["output_is_input"]


@needs_libreoffice
def test_a_marked_copy_keeps_formulas_with_their_values_and_its_marks_clear_after_libreoffice(
    tmp_path,
):
    book = build(reference())
    book["Thrusters"]["G2"], book["Thrusters"]["A2"], book["Hull"]["B2"] = (
        "=40+5",
        '="B"&"ow"',
        "=16",
    )
    (saved,) = libreoffice([write(book, tmp_path)], tmp_path)
    marked = dpcap_xl.check(saved, tmp_path / "marked.xlsx").output
    assert openpyxl.load_workbook(marked)["Thrusters"]["G2"].value == "=40+5"
    assert (
        found(dpcap_xl.check(marked)) == found(dpcap_xl.check(saved)) == [("exceeds", "Hull", "B2")]
    )
    mended = openpyxl.load_workbook(libreoffice([marked], tmp_path)[0], data_only=True)
    mended["Hull"]["B2"] = 1.6
    again = dpcap_xl.check(write(mended, tmp_path, "mended.xlsx"), tmp_path / "again.xlsx").output
    assert marks(openpyxl.load_workbook(again)["Hull"]) == ({}, [])


def test_a_marked_copy_keeps_the_templates_drawings(tmp_path):
    def charts(path):
        with zipfile.ZipFile(path) as archive:
            return [archive.read(part) for part in archive.namelist() if "charts/chart" in part]

    source = SAMPLES / "mistakes.xlsx"
    assert charts(dpcap_xl.check(source, tmp_path / "marked.xlsx").output) == charts(source) != []
