"""Files that cannot be read or written, and that nothing is lost."""

import errno
import os
import zipfile
from pathlib import Path

import pytest

import dpcap_xl
from tests.support import codes, patched, small, write


def test_files_that_are_not_workbooks(tmp_path):
    whole = write(small(), tmp_path).read_bytes()
    encrypted = (
        b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(500) + "EncryptedPackage".encode("utf-16-le")
    )
    for content, code in (
        (whole[:-300], "file_damaged"),
        (b"", "file_damaged"),
        (b"a;b\n1;2", "file_type"),
        (encrypted, "file_password"),
    ):
        (tmp_path / "bad.xlsx").write_bytes(content)
        outcome = dpcap_xl.run(tmp_path / "bad.xlsx")
        assert (codes(outcome), outcome.exit_status) == ([code], 2)
    assert codes(dpcap_xl.run(tmp_path / "none.xlsx")) == ["file_missing"]


def test_a_file_that_may_not_be_read(tmp_path, monkeypatch):
    def refuse(_):
        raise PermissionError(errno.EACCES, "Permission denied")

    path = write(small(), tmp_path)
    monkeypatch.setattr(Path, "read_bytes", refuse)
    assert codes(dpcap_xl.check(path)) == ["file_locked"]
    monkeypatch.setattr(os, "access", lambda *_: False)
    assert codes(dpcap_xl.check(path)) == ["file_unreadable"]


def test_the_limits_on_size(tmp_path):
    with (tmp_path / "large.xlsx").open("wb") as stream:
        stream.truncate(51 * 2**20)
    assert codes(dpcap_xl.check(tmp_path / "large.xlsx")) == ["file_too_large"]
    path = write(small(), tmp_path)
    with (
        zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/worksheets/sheet9.xml", "w") as part,
    ):
        for _ in range(121):
            part.write(b" " * 2**20)
    assert codes(dpcap_xl.check(path)) == ["file_unpacked"]


@pytest.mark.parametrize("part", ["xl/worksheets/sheet1.xml", "xl/styles.xml", "xl/workbook.xml"])
def test_xml_entities_are_refused(part, tmp_path):
    def with_entity(name, content):
        body = content.partition(b"?>")[2] if content.startswith(b"<?") else content
        return b'<!DOCTYPE a [<!ENTITY e "x">]>' + body if name == part else content

    path = patched(write(small(), tmp_path), tmp_path / "b.xlsx", with_entity)
    assert codes(dpcap_xl.check(path)) == ["file_damaged"]


def test_results_go_beside_the_input_which_is_not_changed(tmp_path):
    path = write(small(), tmp_path)
    before = path.read_bytes()
    assert (
        dpcap_xl.run(path).output == dpcap_xl.run(path).output == tmp_path / "vessel.results.xlsx"
    )
    assert path.read_bytes() == before
    assert len(list(tmp_path.iterdir())) == 2


def test_no_output_replaces_an_input(tmp_path):
    path, other = write(small(), tmp_path), write(small(), tmp_path, "other.xlsx")
    before = other.read_bytes()
    for outcome in (
        dpcap_xl.run(other, other),
        dpcap_xl.run(path, other),
        dpcap_xl.check(path, other),
        dpcap_xl.template(other),
    ):
        assert (codes(outcome, "error"), outcome.exit_status) == (["output_is_input"], 2)
    assert other.read_bytes() == before


def test_outputs_that_cannot_be_written_are_refused_before_the_work(tmp_path):
    path = write(small(), tmp_path)
    (tmp_path / "folder.xlsx").mkdir()
    for name, code in (
        ("none/a.xlsx", "output_unwritable"),
        ("folder.xlsx", "output_unwritable"),
        ("a.pdf", "output_type"),
    ):
        assert codes(dpcap_xl.run(path, tmp_path / name, progress=pytest.fail), "error") == [code]


@pytest.fixture
def in_excel(monkeypatch):
    """The paths put in this set behave as they do on Windows while Excel has them open."""
    held, really_open = set(), Path.open

    def guarded(path, mode="r", *arguments, **options):
        if path in held and mode != "rb":
            raise PermissionError(errno.EACCES, "Permission denied")
        return really_open(path, mode, *arguments, **options)

    monkeypatch.setattr(Path, "open", guarded)
    return held


def test_results_that_are_open_in_excel(tmp_path, in_excel):
    path = write(small(), tmp_path)
    results = dpcap_xl.run(path).output
    before = results.read_bytes()
    write(small(current_kn=(0.5,)), tmp_path)
    in_excel.add(results)
    assert codes(dpcap_xl.run(path, results, progress=pytest.fail), "error") == ["output_locked"]
    outcome = dpcap_xl.run(path)
    assert "output_renamed" in codes(outcome, "warning")
    assert (outcome.ok, outcome.output.name) == (True, "vessel.new-1.results.xlsx")
    assert results.read_bytes() == before


def test_results_that_are_opened_during_the_work(tmp_path, in_excel):
    path = write(small(), tmp_path)
    results = dpcap_xl.run(path, tmp_path / "out.xlsx").output
    outcome = dpcap_xl.run(path, results, progress=lambda _: in_excel.add(results))
    assert codes(outcome, "error") == ["output_kept"]
    assert dpcap_xl.verify(tmp_path / "out.new-1.xlsx").ok


@pytest.mark.parametrize(
    "error", [KeyboardInterrupt(), OSError(errno.ENOSPC, "No space left on device")]
)
def test_a_write_that_is_cut_off_leaves_the_old_results(error, tmp_path, monkeypatch):
    def half(_, stream, pulse):
        stream.write(b"PK")
        raise error

    path = write(small(), tmp_path)
    results = dpcap_xl.run(path).output
    before = results.read_bytes()
    monkeypatch.setattr("dpcap_xl._jobs.job.save", half)
    if isinstance(error, OSError):
        assert codes(dpcap_xl.run(path), "error") == ["output_unwritable"]
    else:
        with pytest.raises(KeyboardInterrupt):
            dpcap_xl.run(path)
    assert results.read_bytes() == before
    assert len(list(tmp_path.iterdir())) == 2


def test_a_template_replaces_only_an_empty_template(tmp_path):
    path = dpcap_xl.template(tmp_path / "t.xlsx").output
    assert dpcap_xl.template(path, lang="ru").ok
    newer = small()
    newer["Vessel"][0]["format"] = 2
    others = (
        write(newer, tmp_path, "newer.xlsx"),
        write({"Budget": [{"a": 1}]}, tmp_path, "budget.xlsx"),
    )
    for other in (*others, dpcap_xl.run(write(small(), tmp_path)).output):
        assert codes(dpcap_xl.template(other)) == ["output_is_input"]


def test_a_record_with_too_many_rows_on_a_sheet_or_in_a_file(tmp_path):
    def longer(_, content):
        return content.replace(
            b"</sheetData>",
            b"<row><c><v>1</v></c></row>" * 201_000 * (b"wind_from_deg" in content)
            + b"</sheetData>",
        )

    sheet = write(
        small() | {"Record": [{"time": "2025-01-01", "wind_ms": 5, "wind_from_deg": 0}]}, tmp_path
    )
    assert codes(dpcap_xl.check(patched(sheet, tmp_path / "b.xlsx", longer)), "error") == [
        "too_many_rows"
    ]
    (tmp_path / "a.csv").write_text("time,wind_ms,wind_from_deg\n" + "2025-01-01,5,0\n" * 201_000)
    assert codes(
        dpcap_xl.check(write(small() | {"Site": [{"record_file": "a.csv"}]}, tmp_path)), "error"
    ) == ["too_many_rows"]
