"""Recalculate a results workbook from the input that it carries, and compare."""

import re
from itertools import accumulate

import numpy as np

from dpcap_xl._engine.arrays import Floats
from dpcap_xl._engine.calculation.assurance import sound
from dpcap_xl._engine.calculation.capability import Capability, LoadingResult
from dpcap_xl._engine.calculation.wind_limits import LIMIT, LOST, Tick, loads_at
from dpcap_xl._engine.solver.problem import Allocation
from dpcap_xl._input.building_cases import case_label
from dpcap_xl._input.checking.check import Checked
from dpcap_xl._input.declaration import frame
from dpcap_xl._input.reading.files import Workbook
from dpcap_xl._input.reading.grid import Grid
from dpcap_xl._input.reading.xlsx import XlsxSource
from dpcap_xl._jobs.calculate import calculate
from dpcap_xl._jobs.verification.charts import chart_differences
from dpcap_xl._jobs.verification.differences import differences
from dpcap_xl._output.audit.form import FIRST_COLUMN
from dpcap_xl._output.audit.sheet import FIRST_PICK_ROW, Picks
from dpcap_xl._output.report import findings
from dpcap_xl._output.report.data_sheets import detail_columns
from dpcap_xl._output.report.points import groups_of
from dpcap_xl._output.report.results import results_document
from dpcap_xl._output.report.summary import PROGRAM
from dpcap_xl._text.catalogue import catalogue
from dpcap_xl._text.language import Text
from dpcap_xl._text.notices import Notice, Place, notice
from dpcap_xl._version import __version__

_VERSION = re.compile(r"dpcap-xl (\d[\w.+-]{0,30})")
_SAME_WIND_MS = 0.0021
_SAME_POWER = 2e-3


def verify_results(workbook: Workbook, checked: Checked, tick: Tick | None) -> list[Notice]:
    language = frame.results_language(workbook.names)
    grids = {
        name: workbook.grid(name)
        for sheet in (*frame.RESULT_SHEETS, frame.CHART_DATA)
        if (name := sheet(language)) in workbook.names
    }

    def grid(sheet: Text) -> Grid:
        return grids.get(sheet(language)) or Grid(sheet(language))

    results = calculate(checked, tick, lambda found: _adopt_equals(found, grid(frame.DETAILS)))
    version = _version(grid(frame.SUMMARY))
    picks = Picks(*(grid(frame.AUDIT).at(FIRST_PICK_ROW + k, FIRST_COLUMN) for k in range(4)))
    document = results_document(
        results,
        language,
        version=version,
        picks=picks,
        reading=_reading_findings(grid(frame.METHOD)),
    )
    notices, names = list(results.remarks), None
    if version != __version__:
        project = results.capability.project
        names = [
            project.vessel.name,
            *(hull.loading for hull in project.loading_conditions),
            *(case_label(case)(language) for case in project.cases[1:]),
        ]
        notices.append(notice("other_version", version=version))
    for page in document.pages:
        if page.name in grids:
            notices += differences(page, grids[page.name], names)
        elif not page.is_input:
            notices.append(notice("results_sheet_missing", Place(page.name)))
    # A sheet of studies whose input has been deleted has nothing to be compared with.
    for name in grids.keys() - {page.name for page in document.pages}:
        notices += [
            notice("row_added", Place(name, min(grids[name].rows, default=1), 1), found=name)
        ]
    if isinstance(workbook.source, XlsxSource):
        return notices + chart_differences(workbook.source, document, grid(frame.CHART_DATA), names)
    return [*notices, notice("charts_unchecked")]


def _version(summary: Grid) -> str:
    for first, *rest in (list(cells.values()) for cells in summary.rows.values()):
        if first in PROGRAM and rest and (match := _VERSION.fullmatch(str(rest[0]))):
            return match[1]
    return __version__


def _reading_findings(method: Grid) -> list[findings.Entry]:
    """Those on how the original file was typed, which the copy of the input does not repeat."""
    columns = list(accumulate(findings.SPANS[:-1], initial=1))
    rows = ([str(cells.get(column, "")) for column in columns] for cells in method.rows.values())
    messages = catalogue()
    return [
        findings.Entry(messages[code].severity, place, clause, text, code)
        for _, place, clause, text, code in rows
        if code in messages and messages[code].group == "reading"
    ]


def _adopt_equals(found: Capability, details: Grid) -> None:
    """Take over each saved allocation that is as good as ours.

    Another processor or version may settle a tie the other way. An edited figure is never taken
    over, since it breaks the balance.
    """
    columns = detail_columns(groups_of(found.loadings[0]))
    by_number = {cells.get(1): cells for cells in details.rows.values()}
    for k, loading in enumerate(found.loadings):
        count = len(loading.where)
        rows = [by_number.get(float(k * count + n + 1), {}) for n in range(count)]

        def saved(key: str, rows: list[dict[int, object]] = rows) -> Floats:
            values = (cells.get(columns.get(key, 0)) for cells in rows)
            return np.array([value if isinstance(value, float) else np.nan for value in values])

        fx, fy, share, power, rudder = (
            np.column_stack([saved(f"unit{n}.{key}") for n in range(len(found.propulsion.drives))])
            for key in ("fx", "fy", "share", "power", "rudder")
        )
        above_idle_kw = power - found.propulsion.idle_kw[loading.where.case]
        _adopt(
            loading,
            saved("wind"),
            Allocation(fx, fy, share / 100, above_idle_kw, rudder, loading.allocation.vertex),
        )
        vars(loading).pop("breakdown", None)


def _adopt(loading: LoadingResult, wind_ms: Floats, theirs: Allocation) -> None:
    limits, ours = loading.limits, loading.allocation
    total_kw = ours.power_kw.sum(axis=1)
    with np.errstate(all="ignore"):
        is_near = (
            np.abs(wind_ms - limits.wind_ms) <= _SAME_WIND_MS * (limits.status == LIMIT) + 1e-9
        )
        # Power falls steeply just under the limit, so it is compared only at the same wind.
        is_near &= (theirs.power_kw.sum(axis=1) <= total_kw * (1 + _SAME_POWER) + 1e-4) | (
            wind_ms > limits.wind_ms + 1e-9
        )
        is_other = (np.abs(theirs.fx_kn - ours.fx_kn) + np.abs(theirs.fy_kn - ours.fy_kn)).max(
            axis=1
        ) > 1e-5
        points = np.flatnonzero(is_near & is_other & (limits.status != LOST) & (wind_ms >= 0))
        if not len(points):
            return
        where = loading.where.take(points)
        hs_m, tz_s, loads = loads_at(loading.propulsion, loading.loads, where, wind_ms[points])
        ok = sound(
            loading.propulsion,
            where.case,
            where.current_knots,
            loads.sum(axis=1),
            theirs.take(points),
        )
    points = points[ok]
    ours.put(points, theirs.take(points))
    limits.wind_ms[points], limits.hs_m[points], limits.tz_s[points], limits.loads[points] = (
        wind_ms[points],
        hs_m[ok],
        tz_s[ok],
        loads[ok],
    )
