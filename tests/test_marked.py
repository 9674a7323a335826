"""The marked copy is the user's own file plus marks."""

import io
import re
import zipfile

import openpyxl
import pytest
import xlsxwriter
from lxml import etree
from PIL import Image

import dpcap_xl
from tests.ooxml import needs_ooxml_validator, ooxml_faults
from tests.support import (
    DATA,
    SAMPLES,
    build,
    codes,
    found,
    libreoffice,
    needs_libreoffice,
    patched,
    reference,
    write,
)

pytestmark = pytest.mark.filterwarnings("ignore:.*extension is not supported")

COLUMN_F = b"<x:Column>5<"
MARK = re.compile(r"conditionalFormatting.*dpcap-xl|<[^>]*legacyDrawing ", re.DOTALL)
PLAIN_TYPE = b"application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"


def parts(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def unmarked(sheet_xml):
    """A sheet's elements, but for our marks and the selection of its tab."""
    elements = (etree.tostring(one, method="c14n").decode() for one in etree.fromstring(sheet_xml))
    return [text.replace(' tabSelected="1"', "") for text in elements if not MARK.search(text)]


def marks(path, name):
    """The cells with our colour, and every comment."""
    sheet = openpyxl.load_workbook(path)[name]
    coloured = {
        cell
        for formatting in sheet.conditional_formatting
        for cell in str(formatting.sqref).split()
        if any("dpcap-xl" in "".join(rule.formula) for rule in formatting.rules)
    }
    cells = (cell for line in sheet.iter_rows() for cell in line)
    return coloured, {cell.coordinate: cell.comment.text for cell in cells if cell.comment}


def mark(path, name="marked.xlsx", folder=None, **options):
    return dpcap_xl.check(path, (folder or path.parent) / name, **options).output


@pytest.fixture
def office_file(tmp_path):
    """A workbook with all that an office adds, and two diameters in millimetres (F2 and F3)."""
    data, picture = reference(), io.BytesIO()
    for thruster in data["Thrusters"][:2]:
        thruster["diameter_m"] *= 1000
    Image.new("RGB", (40, 20), "teal").save(picture, "PNG")
    with xlsxwriter.Workbook(tmp_path / "office.xlsx") as book:
        for plain in build(data):
            sheet = book.add_worksheet(plain.title)
            for row, line in enumerate(plain.values):
                sheet.write_row(row, 0, line)
        sheet, bold = book.get_worksheet_by_name("Thrusters"), book.add_format({"bold": True})
        sheet.activate()
        sheet.write_rich_string("A2", bold, "B", "ow")
        sheet.write_formula("G2", "=40+5", None, 45)
        sheet.write_comment("F2", "From the drawing")
        sheet.write_comment("A3", "Port side", {"author": "Office", "visible": True})
        sheet.insert_image("A9", "logo.png", {"image_data": picture})
        sheet.set_header("&L&G", {"image_left": "logo.png", "image_data_left": picture})
        sheet.insert_textbox("D9", "Checked")
        sheet.insert_button("H9", {"caption": "Print"})
        chart = book.add_chart({"type": "column"})
        chart.add_series({"values": "=Thrusters!$G$2:$G$4"})
        sheet.insert_chart("A16", chart)
        sheet.data_validation("B2:B4", {"validate": "list", "source": ["tunnel", "propeller"]})
        sheet.conditional_format("G2:G4", {"type": "data_bar", "data_bar_2010": True})
        sheet.conditional_format("C2:C4", {"type": "no_blanks", "format": bold})
        sheet.add_sparkline("Z1", {"range": "Thrusters!G2:G4"})
        sheet.print_area("A1:K30")
    return tmp_path / "office.xlsx"


def in_metres(path):
    def mend(_, content):
        return re.sub(rb'(r="F[23]"[^>]*><v>\d{3,})<', rb"\1E-3<", content)

    return patched(path, path.with_name("mended.xlsx"), mend)


def boxes(path, but):
    """The shapes of comments, buttons and headers, but for those that have that in them."""
    drawings = b"".join(content for name, content in parts(path).items() if name.endswith(".vml"))
    return {one for one in re.findall(rb"(?s)<v:shape .*?</v:shape>", drawings) if but not in one}


def assert_only_marks_were_added(source, marked):
    before, after = parts(source), parts(marked)
    registers = r"\[Content_Types\].xml|.*\.rels|xl/(workbook|styles|comments\d+)\.xml|.*\.vml"
    for name, content in before.items():
        if name.startswith("xl/worksheets/sheet"):
            assert unmarked(after[name]) == unmarked(content), name
        elif not re.fullmatch(registers, name):
            assert after[name] == content, name
    old, new = (etree.fromstring(one["xl/styles.xml"]) for one in (before, after))
    for entries in old:
        kept = new.find(entries.tag)[: len(entries)]
        assert list(map(etree.tostring, kept)) == list(map(etree.tostring, entries))


def test_pictures_charts_lists_rich_text_and_formats_stay_as_they_were(office_file):
    marked = mark(office_file)
    assert_only_marks_were_added(office_file, marked)
    coloured, comments = marks(marked, "Thrusters")
    assert coloured == {"F2", "F3"}
    assert comments["A3"] == "Port side"
    assert re.fullmatch(r"From the drawing\n\[dpcap-xl\]\n.*millimetres.*", comments["F2"])
    assert len(boxes(office_file, but=COLUMN_F)) == 3
    assert boxes(marked, but=COLUMN_F) == boxes(office_file, but=COLUMN_F)
    book = openpyxl.load_workbook(marked)
    assert book["Thrusters"].print_area == "'Thrusters'!$A$1:$K$30"
    assert [sheet.title for sheet in book if sheet.sheet_view.tabSelected] == ["Findings"]
    assert book.active["B3"].hyperlink.location == "'Thrusters'!F2"
    assert found(dpcap_xl.check(marked)) == found(dpcap_xl.check(office_file))


@pytest.mark.parametrize(
    "source", [DATA / "marking" / "lists_saved_by_excel.xlsx", SAMPLES / "mistakes.xlsx"]
)
def test_the_templates_drawings_and_drop_downs_stay(source, tmp_path):
    marked = mark(source, folder=tmp_path)
    assert_only_marks_were_added(source, marked)
    lists = b"".join(parts(marked).values()).count(b"<x14:dataValidation ")
    assert lists == (21 if "excel" in source.name else 0)


def test_marking_again_leaves_only_the_new_marks(office_file):
    marked = mark(office_file)
    twice = mark(marked, "twice.xlsx")
    assert parts(mark(twice, "thrice.xlsx")) == parts(twice)
    assert marks(twice, "Thrusters") == marks(marked, "Thrusters")

    mended = in_metres(marked)
    again = mark(mended, "again.xlsx", lang="ru")
    assert marks(again, "Thrusters") == (set(), {"F2": "From the drawing", "A3": "Port side"})
    assert openpyxl.load_workbook(again).sheetnames[:2] == ["Замечания", "Vessel"]
    assert len(boxes(again, but=b"Button")) == len(boxes(office_file, but=b"Button"))


def test_the_marks_of_release_1_0_0_are_replaced(tmp_path):
    old = DATA / "released" / "1.0.0-marked-mistakes.xlsx"
    outcome = dpcap_xl.check(old, tmp_path / "marked.xlsx")
    names = openpyxl.load_workbook(outcome.output).sheetnames
    assert names == openpyxl.load_workbook(old).sheetnames
    for name in names[1:]:
        wanted = {cell for _, sheet, cell in found(outcome) if sheet == name and cell}
        coloured, comments = marks(outcome.output, name)
        assert coloured == set(comments) == wanted
        assert all(text.count("[dpcap-xl]") == 1 for text in comments.values())
    rules = b"".join(parts(outcome.output).values()).count(b'LEN("dpcap-xl")')
    assert rules == len({(f.sheet, f.severity) for f in outcome.findings if f.cell})


def test_the_error_colour_is_far_from_every_colour_of_the_template(tmp_path):
    book = openpyxl.load_workbook(mark(SAMPLES / "mistakes.xlsx", folder=tmp_path))
    sheet = book[book.active["B3"].value.partition("!")[0]]
    error = next(iter(sheet.conditional_formatting)).rules[0].dxf.fill.bgColor.rgb
    cells = (cell for other in book.worksheets[1:] for line in other.iter_rows() for cell in line)
    for own in {cell.fill.fgColor.rgb for cell in cells if cell.fill.patternType}:
        assert max(abs(a - b) for a, b in zip(*map(bytes.fromhex, (error, own)), strict=True)) > 150


@pytest.mark.parametrize(
    ("suffix", "kind"),
    [
        ("xltx", PLAIN_TYPE.replace(b".sheet.", b".template.")),
        ("xlsm", b"application/vnd.ms-excel.sheet.macroEnabled.main+xml"),
    ],
)
def test_a_template_or_a_macro_workbook_becomes_a_plain_one(suffix, kind, office_file, tmp_path):
    def change(name, content):
        if suffix == "xlsm" and name == "xl/_rels/workbook.xml.rels":
            link = b"http://schemas.microsoft.com/office/2006/relationships/vbaProject"
            link = b'<Relationship Id="m" Type="%b" Target="vbaProject.bin"/></Rel' % link
            return content.replace(b"</Rel", link)
        return content.replace(PLAIN_TYPE, kind)

    source = patched(office_file, tmp_path / f"office.{suffix}", change)
    if suffix == "xlsm":
        with zipfile.ZipFile(source, "a") as archive:
            archive.writestr("xl/vbaProject.bin", b"macros")
    marked = mark(source)
    types = parts(marked)["[Content_Types].xml"]
    assert (PLAIN_TYPE in types, kind in types) == (True, False)
    assert "xl/vbaProject.bin" not in parts(marked)
    assert ("macros" in openpyxl.load_workbook(marked).active["A2"].value) == (suffix == "xlsm")


def test_the_users_own_sheet_of_findings_and_a_merged_cell(tmp_path):
    book = build(reference())
    book.create_sheet("Findings")["A1"] = "Findings"
    book["Thrusters"]["F2"] = "_x0041_ <b>"
    book["Thrusters"].merge_cells("F2:F3")
    marked = mark(mark(write(book, tmp_path)), "twice.xlsx")
    assert openpyxl.load_workbook(marked).sheetnames == ["Findings+", *book.sheetnames]
    assert marks(marked, "Thrusters")[0] == {"F2"}


@needs_libreoffice
def test_marks_come_off_after_libreoffice_and_other_file_types_are_marked(office_file, tmp_path):
    (saved,) = libreoffice([mark(office_file)], tmp_path)
    mended = in_metres(saved)
    assert codes(dpcap_xl.check(mended), "error") == []
    again = mark(mended, "again.xlsx")
    assert marks(again, "Thrusters") == (set(), {"F2": "From the drawing", "A3": "Port side"})
    from_ods = mark(libreoffice([saved], tmp_path, "ods")[0])
    assert marks(from_ods, "Thrusters")[0] == {"F2", "F3"}
    assert found(dpcap_xl.check(from_ods)) == found(dpcap_xl.check(saved))
    assert openpyxl.load_workbook(from_ods).sheetnames == openpyxl.load_workbook(saved).sheetnames


@needs_ooxml_validator
def test_marking_adds_no_fault_of_format(office_file):
    marked = mark(office_file)
    assert ooxml_faults(marked) == ooxml_faults(mark(marked, "twice.xlsx")) == []
