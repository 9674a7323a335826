"""Invented vessels that bring out every part of the report, and ways to read a report as data."""

import math

import dpcap_xl
from dpcap_xl._output.content.blocks import Equation, Figure, Table
from dpcap_xl._output.content.symbols import plain
from dpcap_xl._output.content.values import Toned, printed_in, said
from dpcap_xl._output.report.results import report_of
from tests.support import reference, rows, small, write


def report(source, folder=None):
    """The report of a workbook or of plain data, and the JSON of the same run."""
    outcome = dpcap_xl.run(write(source, folder) if folder else source, write=False)
    assert outcome.ok, outcome.findings
    return report_of(outcome._detail), outcome.to_json()


def blocks(found, kind=object):
    chapters = [found.overview, *found.chapters]
    return [block for one in chapters for block in one.blocks if isinstance(block, kind)]


def table(found, key):
    """A table as {row key: {column key: value}}, without the marks that only catch the eye."""
    (one,) = [block for block in blocks(found, Table) if block.key == key]
    keys = [column.key for column in one.columns]
    return {
        name: {k: v.value if isinstance(v, Toned) else v for k, v in zip(keys, row, strict=True)}
        for name, row in zip(one.row_keys or range(len(one.rows)), one.rows, strict=True)
    }


def figure(found, key):
    (one,) = [block for block in blocks(found, Figure) if block.key == key]
    return one


def _words(block, language):
    if isinstance(block, Table):
        yield from (block.caption, block.note)
        yield from (text for column in block.columns for text in (column.group, column.title))
        for row in block.rows:
            for cell, column in zip(row, block.columns, strict=True):
                yield printed_in(language, cell, column.decimals, column.rounding)
    elif isinstance(block, Figure):
        yield from (block.caption, block.note, *getattr(block.picture, "title", ()))
        yield from (curve.name for curve in getattr(block.picture, "curves", ()))
    elif isinstance(block, Equation):
        yield from (block.formula, *block.where)
    else:
        yield block.text


def text(found, language="en", chapter=None):
    """All that a report says, or that one of its chapters says, a line for each piece."""
    own = blocks(found) if chapter is None else chapter.blocks
    return "\n".join(plain(said(w, language)) for block in own for w in _words(block, language))


def with_every_estimate(**conditions):
    """A level 2 supply vessel with a cable, a fetch sea, and all that the product can estimate."""
    data = small("supply_losses", **conditions)
    data["Conditions"][0].update(sea_area="fetch", fetch_km=120.0, water_depth_m=45.0)
    data["Hull"][0]["wind_type"] = "offshore_supply"
    data["Thrusters"][3]["nozzle"] = data["Thrusters"][4]["nozzle"] = "no"
    data["Cases"] = rows("case kind", ("Laying", "mode"))
    data["Forces"] = rows(
        "force fx_kn fy_kn x_m y_m case reference", ("Cable", -80, 20, -43, 0, "Laying", "Plan 7")
    )
    data["Drift"] = rows(
        "heading_deg frequency_rad_s fx_kn_m2 fy_kn_m2 mz_knm_m2 reference",
        *(
            (h, w, round(-40 * w * math.cos(a), 2), round(-170 * w * math.sin(a), 2), 0, "Basin 3")
            for w in (0.3, 0.8, 1.5, 3.0)
            for h, a in ((h, math.radians(h)) for h in range(0, 181, 30))
        ),
    )
    return data


def with_24_thrusters(**conditions):
    """A large vessel on which every name is long."""
    data = reference("drillship", **{"current_kn": (1.0,), "heading_step_deg": 30.0, **conditions})
    data["Hull"] = data["Hull"][:1]
    data["Vessel"][0]["name"] = "Плавучая буровая установка «Северное сияние — 24» (вымышленная)"
    data["Hull"][0]["loading"] = "Эксплуатационный, с полными запасами и райзером"
    buses = [f"Главный распределительный щит № {k}" for k in (1, 2, 3)]
    data["Buses"] = rows("bus other_load_kw", *((bus, 900) for bus in buses))
    data["Generators"] = rows(
        "generator bus power_kw",
        *((f"Главный дизель-генератор № {k + 1}", buses[k % 3], 7000) for k in range(6)),
    )
    data["Thrusters"] = rows(
        "thruster type pitch x_m y_m diameter_m power_kw drive bus",
        *(
            (
                f"Выдвижная винторулевая колонка {'левого' if k % 2 else 'правого'} борта {k + 1}",
                *("azimuth", "fixed", -88 + 16 * (k // 2), -11 if k % 2 else 11, 3, 1500),
                *("electric", buses[k % 3]),
            )
            for k in range(24)
        ),
    )
    for sheet in ("Sectors", "Cases", "Forces", "Losses", "PowerCurves", "Propellers"):
        data.pop(sheet, None)
    return data
