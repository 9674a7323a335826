"""The audit sheet as a whole: the reader's picks, the balance and the verdict."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from dpcap_xl._engine.calculation.capability import Capability
from dpcap_xl._engine.calculation.wind_limits import LOST
from dpcap_xl._input.building_cases import case_label
from dpcap_xl._input.declaration import common, units
from dpcap_xl._input.reading.values import as_text
from dpcap_xl._output.audit.form import FAILS, FIRST_COLUMN, Form
from dpcap_xl._output.audit.inputs import add_inputs
from dpcap_xl._output.audit.loads import WeatherTerms, add_loads
from dpcap_xl._output.audit.plant import add_plant
from dpcap_xl._output.audit.terms import Term, call, total
from dpcap_xl._output.audit.thrust import add_thrust
from dpcap_xl._output.report import words
from dpcap_xl._output.results import Results
from dpcap_xl._output.sheets import styles
from dpcap_xl._output.sheets.document import CellRange, Document, Formula, Page
from dpcap_xl._output.sheets.measure import fitted
from dpcap_xl._text.language import Text
from dpcap_xl._text.notices import Place

FIRST_PICK_ROW = 5
_NEAR = 0.005  # a drop-down may enter a number as it shows it
_TOLERANCE = 2e-4  # of the largest thruster's thrust
_HOW = Text(
    "Pick a point in the yellow cells. The formulas below work it out again from the input "
    "sheets, and test the reported allocation. They show that the limit can be held; “dpcap-xl "
    "verify” repeats the search for it.",
    "Выберите точку в желтых ячейках. Формулы ниже заново считают ее по листам исходных данных и "
    "проверяют распределение тяги. Они показывают, что предел удерживается; сам поиск повторяет "
    "команда «dpcap-xl verify».",
)
_ALL_PASS = Text("Every check passes", "Все проверки пройдены")
_SOME_FAIL = Text("A CHECK FAILS", "ЕСТЬ НЕВЕРНЫЕ ПРОВЕРКИ")
_LOST = Text("Lost: there is no allocation", "Срыв: распределения тяги нет")


class Picks(NamedTuple):
    loading: object
    case: object
    current_knots: object
    heading_deg: object


def _default(found: Capability) -> tuple[int, ...]:
    """The weakest heading that is held: if possible after the worst failure, at the middle
    current."""
    loading = found.loadings[0]
    case, current, _ = np.indices(loading.index.shape).reshape(3, -1)
    off_middle = np.abs(current - (loading.index.shape[1] - 1) // 2)
    keys = (
        loading.limits.wind_ms.round(2),
        off_middle,
        case != loading.main_cases[-1],
        loading.limits.status == LOST,
    )
    return (0, *map(int, np.unravel_index(np.lexsort(keys)[0], loading.index.shape)))


def _position(options: Sequence[Any], picked: object, default: int) -> int:
    def matches(option: Any) -> bool:
        if isinstance(option, str):
            return option == as_text(picked)
        return isinstance(picked, float) and abs(option - picked) < _NEAR

    return next((k for k, option in enumerate(options) if matches(option)), default)


def _pick(form: Form, found: Capability, picks: Picks | None) -> WeatherTerms:
    project, say = found.project, form.document.say
    lists: list[tuple[Text, Sequence[Any]]] = [
        (words.LOADING, [hull.loading for hull in project.loading_conditions]),
        (words.CASE, [say(case_label(case)) for case in project.cases]),
        (words.CURRENT, project.conditions.current_knots),
        (words.HEADING, project.conditions.headings_deg.round(4).tolist()),
    ]
    form.section(Text("The point", "Точка"))
    positions = []
    for (label, options), picked, default in zip(
        lists, picks or (None,) * 4, _default(found), strict=True
    ):
        k, is_text = _position(options, picked, default), isinstance(options[0], str)
        source, numbers = (
            form.listed(label, options),
            form.listed(words.NUMBER, [float(n + 1) for n in range(len(options))]),
        )
        look = styles.REQUIRED._replace(
            align="center", wraps=True, number_format="@" * is_text, tolerance=_NEAR
        )
        row = form.put(label, "", None, "", [options[k]], look, span=3)
        form.page.validations.append(
            (
                CellRange(form.page.name, row, FIRST_COLUMN, row, FIRST_COLUMN),
                {"validate": "list", "source": f"={source.text}"},
            )
        )
        cell = Place("", row, FIRST_COLUMN).cell
        # Not MATCH, which would take * or ? in a name for a wildcard.
        test = f"EXACT({source.text},{cell})" if is_text else f"(ABS({source.text}-{cell})<{_NEAR})"
        positions.append(Term(f"SUMPRODUCT({test}*{numbers.text})", k + 1.0))
    form.put("", "", None, "", [], styles.PLAIN)  # for the verdict
    cells = form.row(
        Text("Their places in the lists", "Их номера в списках"), "", None, "", positions, 0
    )
    form.loading, form.case = cells[:2]
    number = cells[0] - 1
    for position, (_, options) in zip(cells[1:], lists[1:], strict=True):
        number = number * len(options) + position - 1
    match = f"MATCH({(number + 1).text},{form.column('number')},0)"
    row_text = f"IF(MIN({cells[0].text}:{cells[-1].text})=0,NA(),{match})"
    # The row moves if the reader sorts that sheet.
    movable = styles.decimals(0)._replace(tolerance=np.inf)
    form.point = form.row(
        Text("Its row among all points", "Ее строка среди всех точек"),
        "",
        None,
        "",
        [Term(row_text, number.value + 1)],
        style=movable,
    )[0]
    return WeatherTerms(
        form.one(common.HEADING_LABEL, "α", units.DEG, "A1 1.1.2", form.reported("heading"), 1),
        form.one(
            Text("Limiting wind, as reported", "Предельный ветер из результатов"),
            "VW",
            units.MS,
            "2.1.3",
            form.reported("wind"),
        ),
        form.one(common.CURRENT_LABEL, "VC", units.KNOT, "2.3.12", form.reported("current"), 2),
    )


def add_audit(
    document: Document,
    results: Results,
    details: Page,
    columns: dict[str, int],
    picks: Picks | None,
) -> None:
    found = results.capability
    project = found.project
    names = [*(unit.thruster for unit in project.thrusters), *(bus.bus for bus in project.buses)]
    form = Form(
        document,
        results.checked,
        details,
        columns,
        names,
        max(len(project.thrusters), len(project.buses)),
    )
    form.text(Text("Audit of one point", "Проверка одной точки"), styles.TITLE)
    form.text(_HOW, styles.PROSE)
    weather = _pick(form, found, picks)
    given = add_inputs(form, project)
    largest_kn = max(drive.ahead.nominal_kn for drive in found.propulsion.drives)
    tolerance_kn = form.one(
        Text(
            "Tolerance on forces; times Lpp on moments",
            "Допуск по силам; для моментов — умноженный на Lpp",
        ),
        "",
        units.KN,
        "",
        float(f"{_TOLERANCE * largest_kn:.1g}"),
        4,
    )
    tolerances = [tolerance_kn, tolerance_kn, tolerance_kn * given["lpp_m"]]
    load = add_loads(form, project, weather, given, tolerances)
    thrust = add_thrust(form, found.propulsion, given, weather.current_knots, tolerance_kn)
    add_plant(form, project, thrust)

    form.section(Text("Balance (kN, kN, kN·m)", "Баланс (кН, кН, кН·м)"), ("X", "Y", "MZ"))
    loads = form.row(Text("All loads", "Сумма нагрузок"), "", None, "2.1.2", load, 2)
    thrusts = form.row(
        Text("All thrust", "Сумма тяг"), "", None, "2.1.2", [total(row) for row in thrust.forces], 2
    )
    sums = form.row(
        Text("Their sum", "Невязка"),
        "",
        None,
        "2.1.2",
        [a + b for a, b in zip(loads, thrusts, strict=True)],
        2,
    )
    form.verdict(
        Text("They cancel", "Баланс соблюден"),
        "2.1.2",
        [call("ABS", one) <= most for one, most in zip(sums, tolerances, strict=True)],
    )

    say, page = document.say, form.page
    checks = CellRange(
        page.name, FIRST_PICK_ROW + 5, FIRST_COLUMN, len(page.lines), len(page.widths_px)
    )
    failed = Term(
        f'COUNTIF({checks},"{say(FAILS)}")', sum(cell.value == say(FAILS) for cell in form.verdicts)
    )
    is_lost = form.reported("status").equals(say(words.STATUSES[LOST]))
    verdict = call(
        "IF", is_lost, say(_LOST), call("IF", failed > 0, say(_SOME_FAIL), say(_ALL_PASS))
    )
    bold = styles.HEADER._replace(size_pt=10)
    page.lines[FIRST_PICK_ROW + 3] = fitted(
        [say(Text("Verdict", "Итог")), Formula(verdict.text, verdict.value)],
        [bold._replace(align="left"), bold],
        page.widths_px,
        [4, 3],
    )
    page.frozen = (FIRST_PICK_ROW + 4, 0)
    document.pages += [page, form.data]
