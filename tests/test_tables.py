"""DataFrames in place of a file, and results as a DataFrame."""

import dataclasses
from datetime import date

import pandas as pd
import pytest

import dpcap_xl
from docs.sample_files import english_samples
from tests.support import SAMPLES, build, codes, found, reference, small, write

RS_TEST = SAMPLES / "rs_test_en.xlsx"


def test_read_gives_parsed_values_by_row_number():
    tables = dpcap_xl.read(SAMPLES / "supply_ru.xlsx")
    thrusters = tables["Thrusters"]
    assert thrusters.index.tolist() == [6, 7, 8, 9, 10]
    assert thrusters.loc[8, ["thruster", "type", "power_kw", "nozzle"]].tolist() == [
        "ВВРК",
        "azimuth",
        800,
        True,
    ]
    assert (thrusters["power_kw"].dtype, thrusters["nozzle"].dtype) == ("float64", "boolean")
    assert tables["Hull"]["loading"].tolist() == ["В грузу", "В балласте"]
    assert tables["Vessel"][["level", "date"]].to_numpy().tolist() == [["1", date(2026, 12, 19)]]
    assert dpcap_xl.read(RS_TEST)["Conditions"]["current_kn"].item() == (0, 1, 2)
    assert tables["Forces"].empty


@pytest.mark.parametrize("path", english_samples(), ids=lambda path: path.stem)
def test_tables_get_the_findings_of_their_file(path):
    assert sorted(codes(dpcap_xl.check(dpcap_xl.read(path)))) == sorted(codes(dpcap_xl.check(path)))


def test_a_finding_points_at_the_row_of_the_index():
    tables = dpcap_xl.read(RS_TEST)
    tables["Thrusters"].loc[7, "power_kw"] = -1
    outcome = dpcap_xl.run(tables)
    assert (found(outcome), outcome.exit_status) == ([("out_of_range", "Thrusters", "H7")], 1)
    assert outcome.findings[0].file is None


@pytest.mark.parametrize(
    ("value", "code"),
    [(True, "not_a_number"), (float("inf"), "not_a_number"), ("60 hp", "wrong_unit")],
)
def test_a_cell_of_a_table_is_parsed_like_that_of_a_file(value, code):
    tables = dpcap_xl.read(RS_TEST)
    tables["Thrusters"]["power_kw"] = [value, 279, "279,0"]
    assert codes(dpcap_xl.check(tables)) == [code]


def test_a_wrong_call_is_a_finding(tmp_path):
    tables = dpcap_xl.read(RS_TEST)
    for change, code in (
        ({"Thruster": tables["Thrusters"]}, "unknown_table"),
        ({"Thrusters": [{"thruster": "Bow"}]}, "not_a_table"),
        ({"Thrusters": tables["Thrusters"].assign(power=60)}, "unknown_table_column"),
        ({"Vessel": pd.concat([tables["Vessel"]] * 2)}, "form_table_rows"),
    ):
        outcome = dpcap_xl.run(tables | change)
        assert (codes(outcome), outcome.exit_status) == ([code], 2)
    assert codes(dpcap_xl.check(tables, tmp_path / "marked.xlsx")) == ["nothing_to_mark"]
    assert codes(dpcap_xl.check(tables | {"Hull": pd.DataFrame()})) == ["missing_sheet"]


def test_tables_made_by_hand_give_the_limits_of_the_file_and_are_not_changed(tmp_path, monkeypatch):
    data = small()
    tables = {key: pd.DataFrame(lines) for key, lines in data.items()}
    before = {key: frame.copy() for key, frame in tables.items()}
    monkeypatch.chdir(tmp_path)
    outcome = dpcap_xl.run(tables)
    assert (outcome.output, list(tmp_path.iterdir())) == (None, [])
    assert outcome.points == dpcap_xl.run(write(data, tmp_path), write=False).points != ()
    assert all(frame.equals(before[key]) for key, frame in tables.items())


@pytest.mark.parametrize("name", ["trials_2n_ru.xlsx", "site_study.xlsx"])
def test_results_from_tables_carry_their_input_and_verify(name, tmp_path):
    tables = dpcap_xl.read(SAMPLES / name)
    tables["Conditions"]["heading_step_deg"] = 90
    tables["Thrusters"]["power_kw"] *= 1.05
    tables["Record"] = tables["Record"].iloc[:40]
    output = dpcap_xl.run(tables, tmp_path / "results.xlsx").output
    assert codes(dpcap_xl.verify(output), "error") == []
    carried = dpcap_xl.read(output)
    assert carried["Thrusters"]["power_kw"].tolist() == pytest.approx(
        tables["Thrusters"]["power_kw"].tolist()
    )
    assert carried["Record"].equals(tables["Record"])


def test_size_takes_tables():
    asked = {"thrusters": ["Bow"], "wind_ms": 8, "current_kn": 1}
    from_tables = dpcap_xl.size(dpcap_xl.read(RS_TEST), **asked).to_json()
    assert from_tables["power_kw"] == dpcap_xl.size(RS_TEST, **asked).to_json()["power_kw"]


def test_a_wrong_unit_in_a_label_is_not_lost_on_the_way(tmp_path):
    book = build(reference())
    book["Thrusters"]["G1"] = "Power, hp"
    tables = dpcap_xl.read(write(book, tmp_path))
    assert set(codes(dpcap_xl.check(tables))) == {"wrong_unit"}


def test_read_raises_for_what_tables_cannot_hold_and_warns_of_what_it_leaves_out(tmp_path):
    with pytest.raises(ValueError, match=r"nowhere\.xlsx"):
        dpcap_xl.read(tmp_path / "nowhere.xlsx")
    book = build(reference())
    book["Thrusters"].row_dimensions[2].hidden = True
    with pytest.warns(UserWarning, match="Thrusters"):
        dpcap_xl.read(write(book, tmp_path))
    book["Thrusters"]["E1"] = "x_m"
    with pytest.raises(ValueError, match="Thrusters!"):
        dpcap_xl.read(write(book, tmp_path))


def test_the_points_as_a_frame():
    outcome = dpcap_xl.run(RS_TEST, write=False)
    frame, members = outcome.to_frame(), [f.name for f in dataclasses.fields(dpcap_xl.Point)]
    assert list(frame.columns) == list(dpcap_xl.check(RS_TEST).to_frame().columns) == members
    expected = [{key: point[key] for key in members} for point in outcome.to_json()["points"]]
    assert frame.to_dict("records") == expected != []


def with_record(folder):
    lines = (f"2025-01-{day:02},{day},90\n" for day in range(1, 5))
    (folder / "wind.csv").write_text("time,wind,wind direction\n" + "".join(lines))
    return dpcap_xl.read(write(small() | {"Site": [{"record_file": "wind.csv"}]}, folder))


@pytest.mark.parametrize(
    ("key", "change"),
    [
        ("Thrusters", lambda frame: frame.astype(object)),
        ("Thrusters", lambda frame: frame.convert_dtypes()),
        ("Thrusters", lambda frame: frame.astype({"type": "category", "power_kw": "category"})),
        ("Thrusters", lambda frame: pd.DataFrame(frame.to_dict("records"))),
        ("Record", lambda frame: frame.assign(time=frame["time"].dt.tz_localize("UTC"))),
        ("Record", lambda frame: frame.assign(wind_from_deg=None)),
    ],
)
def test_the_types_that_pandas_leaves_after_an_edit_are_accepted(key, change, tmp_path):
    tables = with_record(tmp_path)
    tables[key] = change(tables[key])
    assert dpcap_xl.check(tables).ok
    assert len(dpcap_xl.schemas()[key].validate(tables[key])) == len(tables[key])


def test_a_field_may_be_the_index_and_a_series_any_sequence(tmp_path):
    tables = with_record(tmp_path)
    tables["Record"] = tables["Record"].set_index("time")
    tables["Thrusters"] = tables["Thrusters"].set_index("thruster")
    tables["Conditions"].at[2, "current_kn"] = pd.Index([0.5, 1.5])
    frame = dpcap_xl.run(tables).to_frame()
    assert sorted(set(frame["current_kn"])) == [0.5, 1.5]


def test_naming_another_record_file_does_not_leave_the_old_record_in_use(tmp_path):
    tables = with_record(tmp_path)
    tables["Site"]["record_file"] = "other.csv"
    assert codes(dpcap_xl.check(tables), "error") == ["two_records"]


def test_the_public_names_can_be_completed():
    assert dir(dpcap_xl) == sorted(dpcap_xl.__all__)
