"""What the case leaves of each thruster and bus, by formula."""

from collections.abc import Sequence

from dpcap_xl._engine.calculation.states import pools
from dpcap_xl._engine.model import Project
from dpcap_xl._input.declaration import SHEETS, units
from dpcap_xl._output.audit.form import Form
from dpcap_xl._output.audit.terms import Term, call, term, total
from dpcap_xl._output.audit.thrust import Thrust
from dpcap_xl._output.audit.units import SLACK
from dpcap_xl._text.language import Text, joined

_CLAUSE = "2.3.10"


def _pool_of_each_bus(project: Project) -> list[Sequence[int]]:
    groups = pools(project)
    return [next(group for group in groups if k in group) for k in range(len(project.buses))]


def _left(form: Form, project: Project, equipment: str, name: str) -> Term:
    """The share of an item that the picked case leaves."""
    shares = [
        next(
            (
                loss.available_pct / 100
                for loss in case.outages
                if (loss.equipment, loss.name) == (equipment, name)
            ),
            1.0,
        )
        for case in project.cases
    ]
    return form.by_case(joined(": ", SHEETS["Cases"]["equipment"].choice(equipment), name), shares)


def _supply(form: Form, project: Project) -> tuple[list[Term], list[Term]]:
    """By bus: whether it is live, and what its tied group has for thrusters."""
    buses = project.buses
    form.section(Text("Power available", "Доступная мощность"), [bus.bus for bus in buses])
    is_up = form.row(
        Text("The bus has not failed (1 or 0)", "Шина исправна (1 или 0)"),
        "",
        None,
        "2.3.1",
        [_left(form, project, "bus", bus.bus) for bus in buses],
        0,
    )
    outputs = [
        [
            form.given("Generators", row, "power_kw")
            * _left(form, project, "generator", row["generator"])
            for row in form.rows("Generators")
            if row["bus"] == bus.bus
        ]
        for bus in buses
    ]
    generated_kw = form.row(
        Text("Its running generators give", "Мощность ее работающих генераторов"),
        "",
        units.KW,
        _CLAUSE,
        [up * total(own) for up, own in zip(is_up, outputs, strict=True)],
        1,
    )
    other_kw = form.field(
        "Buses",
        "other_load_kw",
        [
            up * form.given("Buses", row, "other_load_kw")
            for up, row in zip(is_up, form.rows("Buses"), strict=True)
        ],
        1,
    )
    groups = _pool_of_each_bus(project)
    pooled_kw = [total([generated_kw[n] for n in group]) for group in groups]
    is_live = form.row(
        Text("The bus is live (1 or 0)", "Шина под напряжением (1 или 0)"),
        "",
        None,
        _CLAUSE,
        [call("IF", kw > 0, up, 0) for kw, up in zip(pooled_kw, is_up, strict=True)],
        0,
    )
    spare = [
        call("MAX", 0, kw - total([other_kw[n] for n in group]))
        for kw, group in zip(pooled_kw, groups, strict=True)
    ]
    return is_live, form.row(
        Text("For thrusters, with tied buses", "Доступно движителям, с объединенными шинами"),
        "",
        units.KW,
        _CLAUSE,
        spare,
        1,
    )


def add_plant(form: Form, project: Project, thrust: Thrust) -> None:
    is_live, available_kw = _supply(form, project) if project.buses else ([], [])
    live = {bus.bus: cell for bus, cell in zip(project.buses, is_live, strict=True)}
    thrusters = project.thrusters
    form.section(
        Text("Each thruster in this case", "Движители в этом случае"),
        [unit.thruster for unit in thrusters],
    )
    firsts: list[Term | None] = []
    seconds: list[Term | None] = []
    for unit in thrusters:
        first, second = live.get(unit.bus or ""), live.get(unit.second_bus or "")
        if first and second:
            is_shared = unit.second_feed == "shared"
            first, second = (
                (first * (1 - second / 2), second * (1 - first / 2))
                if is_shared
                else (first, second * (1 - first))
            )
        firsts.append(first)
        seconds.append(second)
    from_first = form.row(
        Text("Part of its power from its bus", "Доля мощности от своей шины"),
        "",
        None,
        "2.4.1.8",
        firsts,
        2,
    )
    from_second = form.row(
        Text("Part from its second bus", "Доля мощности от второй шины"),
        "",
        None,
        "2.4.1.8",
        seconds,
        2,
    )
    fed = [
        one + two if unit.bus else term(1)
        for unit, one, two in zip(thrusters, from_first, from_second, strict=True)
    ]
    most = [
        _left(form, project, "thruster", unit.thruster) * part
        for unit, part in zip(thrusters, fed, strict=True)
    ]
    most_share = form.row(
        Text("Share of thrust that is available", "Доступная доля тяги"), "", None, _CLAUSE, most, 2
    )
    form.verdict(
        Text("The thrust is within it", "Тяга не превышена"),
        _CLAUSE,
        [
            call("AND", s >= 0, s <= m + SLACK)
            for s, m in zip(thrust.share, most_share, strict=True)
        ],
    )
    form.verdict(
        Text(
            "Each shared feed gives at most half the rated power",
            "Каждое совместное питание дает не более половины номинала",
        ),
        "2.4.1.8",
        [
            call("MAX", from_first[k], from_second[k]) * thrust.power_kw[k]
            <= (0.5 + SLACK) * thrust.rated_kw[k]
            if unit.second_feed == "shared"
            else None
            for k, unit in enumerate(thrusters)
        ],
    )
    if not project.buses:
        return
    form.section(Text("Power used", "Используемая мощность"), list(live))
    draws = [
        total(
            [
                part[k] * thrust.power_kw[k]
                for k, unit in enumerate(thrusters)
                for part, name in ((from_first, unit.bus), (from_second, unit.second_bus))
                if name == bus
            ]
        )
        for bus in live
    ]
    used_kw = form.row(
        Text("Drawn by thrusters", "Потребляют движители"), "", units.KW, _CLAUSE, draws, 1
    )
    groups = _pool_of_each_bus(project)
    tests = [
        total([used_kw[n] for n in group]) <= kw * (1 + SLACK) + 0.01
        for group, kw in zip(groups, available_kw, strict=True)
    ]
    form.verdict(
        Text("It is within what is available", "Доступная мощность не превышена"), _CLAUSE, tests
    )
