"""Words and small pieces that several sheets share."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from dpcap_xl._engine.arrays import Bools, Floats
from dpcap_xl._engine.calculation.capability import Figure, LoadingResult
from dpcap_xl._engine.calculation.wind_limits import CAPPED, LOST
from dpcap_xl._input.building_cases import case_label
from dpcap_xl._input.declaration import common, frame, units
from dpcap_xl._input.declaration.kinds import Unit
from dpcap_xl._output.sheets import styles
from dpcap_xl._output.sheets.flow import Column, Styled
from dpcap_xl._output.sheets.styles import Style
from dpcap_xl._text.language import Language, Text, joined


def with_unit(label: str | Text, unit: Unit) -> Text:
    return joined(", ", label, unit.label)


NUMBER = Text("No.", "№")
LOADING, CASE, THRUSTER, BUS = (
    common.LOADING_LABEL,
    common.CASE_LABEL,
    common.THRUSTER_LABEL,
    common.BUS_LABEL,
)
HEADING = with_unit(common.HEADING_LABEL, units.DEG)
CURRENT = with_unit(Text("Current", "Скорость течения"), units.KNOT)
LIMIT = with_unit(Text("Limiting wind speed", "Предельная скорость ветра"), units.MS)
INTACT = Text("Intact", "Исправное состояние")
WORST = Text("Worst case failure", "Наихудший единичный отказ")
ANY_FAILURE = _ANY_FAILURE = Text("Any single failure", "Любой единичный отказ")
ENVELOPE = Text("Envelope of single failures", "Огибающая единичных отказов")
# These three stand under LIMIT, as the titles of its columns.
LOWEST = Text("lowest", "минимальная")
BOW = Text("lowest within 30° of the bow", "минимальная в секторе ±30° от носа")
MEAN = Text("mean", "средняя")
KNOTS = Text("{value} kn", "{value} уз")
AT_CURRENT = Text("Current {value} kn", "Течение {value} уз")
CAPPED_MEANS = Text(
    "The sign ≥ means that the vessel is still held where the search ends.",
    "Знак «≥» означает, что на границе расчета судно еще удерживается.",
)
LOST_MEANS = Text(
    "“Not held” means that the vessel cannot keep position even with no wind.",
    "Запись «не удерживается» означает, что судно не удерживается даже при отсутствии ветра.",
)
STATUSES = (Text("limit", "предел"), Text("capped", "не менее"), frame.LOST)
MARKS = Text(
    "≥: still held where the search stops. Lost: not held even with no wind.",
    "≥: судно еще удерживается там, где остановлен поиск. Срыв: не удерживается даже без ветра.",
)
HEADING_COLUMN = Column("α, °", 3, styles.GIVEN._replace(fill=styles.PALE_GREY))
NONE = Text("none", "нет")
ALL = Text("all", "все")


@cache
def limit_style(status: int, language: Language, decimals: int = 1) -> Style:
    """The cell keeps its number; its format marks a capped or lost point."""
    if status == LOST:
        marked = f'[=0]"{STATUSES[LOST](language)}";0.00'
        return styles.decimals(decimals)._replace(
            number_format=marked, colour=styles.RED, fill=styles.PALE_RED
        )
    if status == CAPPED:
        return styles.decimals(decimals, "≥")._replace(colour=styles.GREEN)
    return styles.decimals(decimals)


def limit_cell(figure: Figure, language: Language, decimals: int = 1) -> Styled:
    return Styled(float(figure.wind_ms), limit_style(int(figure.status), language, decimals))


def case_title(loading: LoadingResult, case: int | None) -> Text:
    if not case:
        return _ANY_FAILURE if case is None else INTACT
    label = case_label(loading.propulsion.project.cases[case])
    return joined("", "WCF (", label, ")") if case == loading.worst else label


def heading_ranges(headings_deg: Floats, chosen: Bools) -> Text:
    """Such as 330°–30°, 180°."""
    if chosen.all() or not chosen.any():
        return ALL if chosen.any() else NONE
    starts = np.flatnonzero(chosen & ~np.roll(chosen, 1))
    ends = np.flatnonzero(chosen & ~np.roll(chosen, -1))
    ends = np.roll(ends, -int(ends[0] < starts[0]))
    spans = [
        joined(
            "–", *(joined("", round(float(headings_deg[k]), 1), "°") for k in dict.fromkeys(pair))
        )
        for pair in zip(starts.tolist(), ends.tolist(), strict=True)
    ]
    return joined(", ", *spans)


def short(text: str | Text, most: int = 45) -> Text:
    """For a chart, which makes no room for long names. Their ends are what tell them apart."""
    both: Sequence[str] = text if isinstance(text, Text) else (text, text)
    head, tail = most // 2, (most - 1) // 2
    return Text(*(one if len(one) <= most else f"{one[:head]}…{one[-tail:]}" for one in both))
