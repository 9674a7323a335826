"""The columns of annex A, which the annex prints for the main cases and Details holds for all."""

from dataclasses import dataclass

import numpy as np

from dpcap_xl._engine.arrays import Bools, Floats, Ints
from dpcap_xl._engine.calculation.capability import LoadingResult
from dpcap_xl._engine.calculation.states import pool_names, pools
from dpcap_xl._engine.calculation.wind_limits import LOST
from dpcap_xl._input.declaration import units
from dpcap_xl._input.declaration.kinds import Unit
from dpcap_xl._text.language import LANGUAGES, Text, joined

SOURCES = (
    Text("Wind", "Ветер"),
    Text("Waves", "Волнение"),
    Text("Current", "Течение"),
    Text("External", "Внешние силы"),
)
_RUDDER = Text("rudder {name}", "руль {name}")
_BUS = Text("bus {name}", "шина {name}")
AXES = (("fx", "Fx", units.KN), ("fy", "Fy", units.KN), ("mz", "Mz", units.KNM))
_DIGITS = 6


@dataclass(frozen=True)
class Quantity:
    key: str  # such as "wind.fx" or "unit2.share"
    label: str | Text
    unit: Unit | None
    values: Floats  # NaN is an empty cell
    decimals: int
    in_annex: bool = True
    at_limit: Bools | None = None

    def heading(self, separator: str) -> Text:
        return joined(separator, self.label, *([self.unit.label] if self.unit else []))


@dataclass(frozen=True)
class Group:
    title: str | Text
    quantities: list[Quantity]


def limiting(loading: LoadingResult, points: Ints) -> list[Text | None]:
    """What is at its limit at each point."""
    parts, project = loading.breakdown, loading.propulsion.project
    names = [unit.thruster for unit in project.thrusters]
    labels: list[object] = [
        *names,
        *(_RUDDER.filled(name=name) for name in names),
        *(_BUS.filled(name=name) for name in pool_names(project)),
    ]
    flags = np.hstack(
        [parts.thrust_at_limit[points], parts.rudder_at_limit[points], parts.pool_at_limit[points]]
    )
    patterns, inverse = np.unique(
        flags & (loading.limits.status[points, None] != LOST), axis=0, return_inverse=True
    )
    texts = [
        joined(", ", *(labels[k] for k in np.flatnonzero(pattern))) if pattern.any() else None
        for pattern in patterns
    ]
    return [texts[k] for k in inverse.ravel()]


def groups_of(loading: LoadingResult) -> list[Group]:
    """Thrust and power are empty at a lost point."""
    limits, allocation, parts = loading.limits, loading.allocation, loading.breakdown
    propulsion = loading.propulsion
    project = propulsion.project
    held = np.where(limits.status == LOST, np.nan, 1.0)
    # Small vessels need tenths; large ones have no room for them.
    decimals = dict(
        zip(
            (units.KN, units.KNM, units.KW),
            (
                int(propulsion.fleet.load_scale[0] < 200),
                int(propulsion.fleet.load_scale[2] < 100),
                int(project.installed_kw < 100),
            ),
            strict=True,
        )
    )

    def quantity(
        key: str,
        label: str | Text,
        unit: Unit,
        values: Floats,
        in_annex: bool = True,
        at_limit: Bools | None = None,
    ) -> Quantity:
        count = decimals.get(unit, 0 if unit in (units.PCT, units.DEG) else 1)
        return Quantity(key, label, unit, values.round(_DIGITS) + 0.0, count, in_annex, at_limit)

    def forces(key: str, values: Floats, in_annex: bool = True) -> list[Quantity]:
        return [
            quantity(f"{key}.{axis}", label, unit, values[:, k], in_annex)
            for k, (axis, label, unit) in enumerate(AXES)
        ]

    load = limits.loads.sum(axis=1)
    groups = [
        Group(
            Text("Sea", "Волна"),
            [
                quantity("hs", "hs", units.M, limits.hs_m),
                quantity("tz", "Tz", units.S, limits.tz_s),
            ],
        )
    ]
    for k, key in enumerate(("wind", "wave", "current", "external")[: 3 + bool(project.forces)]):
        groups.append(Group(SOURCES[k], forces(key, limits.loads[:, k])))
    groups += [
        Group(Text("All loads", "Сумма нагрузок"), forces("load", load)),
        Group(Text("All thrust", "Сумма тяг"), forces("thrust", parts.total * held[:, None])),
        Group(
            Text("Balance", "Невязка"),
            forces("balance", ((load + parts.total) * held[:, None]).round(3), in_annex=False),
        ),
    ]
    for k, drive in enumerate(propulsion.drives):
        key = f"unit{k}"
        own = [
            quantity(
                f"{key}.share",
                "F/F0",
                units.PCT,
                100 * allocation.share[:, k] * held,
                at_limit=parts.thrust_at_limit[:, k],
            ),
            quantity(
                f"{key}.direction",
                "δ",
                units.DEG,
                parts.direction_deg[:, k] * held,
                drive.steering is None,
            ),
        ]
        if drive.steering:
            own.append(
                quantity(
                    f"{key}.rudder",
                    "δR",
                    units.DEG,
                    allocation.rudder_deg[:, k] * held,
                    at_limit=parts.rudder_at_limit[:, k],
                )
            )
        own += forces(
            key,
            np.column_stack([allocation.fx_kn[:, k], allocation.fy_kn[:, k], parts.mz_knm[:, k]])
            * held[:, None],
        )
        groups.append(
            Group(
                drive.name,
                [*own, quantity(f"{key}.power", "P", units.KW, parts.power_kw[:, k] * held)],
            )
        )
    for k, (name, members) in enumerate(zip(pool_names(project), pools(project), strict=True)):
        own = [
            quantity(
                f"pool{k}.available", Text("avail.", "дост."), units.KW, parts.available_kw[:, k]
            ),
            quantity(
                f"pool{k}.used",
                Text("used", "исп."),
                units.KW,
                parts.pool_kw[:, k] * held,
                at_limit=parts.pool_at_limit[:, k],
            ),
        ]
        for bus in members if len(members) > 1 else ():
            own.append(
                quantity(
                    f"bus{bus}.used",
                    project.buses[bus].bus,
                    units.KW,
                    parts.bus_kw[:, bus] * held,
                    in_annex=False,
                )
            )
        title = _BUS.filled(name=name)
        groups.append(
            Group(
                Text(*(title(language)[0].upper() + title(language)[1:] for language in LANGUAGES)),
                own,
            )
        )
    return groups + _coefficients(loading)


def _coefficients(loading: LoadingResult) -> list[Group]:
    """Those that come from the user's tables, for the audit sheet to look up."""
    groups = []
    for title, source in zip(SOURCES, ("wind", "wave", "current"), strict=False):
        if any(
            source in hull.coefficients for hull in loading.propulsion.project.loading_conditions
        ):
            values = loading.coefficients(source).round(12) + 0.0
            own = [
                Quantity(f"{source}.c{axis}", symbol, None, values[:, k], 4, False)
                for k, ((axis, *_), symbol) in enumerate(
                    zip(AXES, ("CX", "CY", "CMZ"), strict=True)
                )
            ]
            groups.append(Group(title, own))
    return groups
