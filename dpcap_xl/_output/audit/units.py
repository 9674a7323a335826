"""A thruster's own input cells and curves."""

from collections.abc import Sequence

from dpcap_xl._engine.calculation.drives import Drive
from dpcap_xl._input.reading.book import Row
from dpcap_xl._output.audit.form import Form
from dpcap_xl._output.audit.terms import Term, interpolated
from dpcap_xl._text.language import Text, joined

SLACK = 1e-4  # of a limit


def _own(form: Form, sheet: str, drive: Drive) -> Row:
    return next(row for row in form.rows(sheet) if row["thruster"] == drive.name)


def unit_cell(form: Form, sheet: str, drive: Drive, key: str) -> Term:
    return form.given(sheet, _own(form, sheet, drive), key)


def unit_curve(
    form: Form,
    drive: Drive,
    name: str | Text,
    x: Term,
    points: Sequence[Sequence[float]],
    column: int = 1,
) -> Term:
    xs, ys = (
        form.listed(joined(": ", drive.name, name), [point[k] for point in points])
        for k in (0, column)
    )
    return interpolated(x, xs, ys)
