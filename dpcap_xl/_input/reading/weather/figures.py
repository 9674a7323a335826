"""The cells of a weather record's column as figures in the program's own unit."""

import math
import re
from collections import Counter
from dataclasses import dataclass, field

import numpy as np

from dpcap_xl._engine.arrays import Bools, Floats
from dpcap_xl._input.declaration import units
from dpcap_xl._input.declaration.kinds import Unit
from dpcap_xl._input.reading.compass import compass_deg
from dpcap_xl._input.reading.grid import Labelled, Percent
from dpcap_xl._input.reading.values import Unreadable, as_text, is_empty, number_and_unit
from dpcap_xl._input.reading.weather.column_units import ColumnUnit
from dpcap_xl._input.reading.weather.columns import RecordColumn
from dpcap_xl._input.reading.weather.quantities import QUANTITIES
from dpcap_xl._input.reading.words import is_any_unit, is_one_of, unit_in

_MISSING = ("NA", "NaN", "null", "none", "MM", "missing", "н/д", "нд", "нет", "нет данных")
_MISSING_MARKS = re.compile(r"[/*?.]+")
_NINES = re.compile(r"-?99+(\.9+)?|990|-?3276[78]|-?8888?")  # the usual codes of a missing value
_CALM = ("calm", "calm, no wind", "штиль", "штиль, безветрие")
_VARIABLE = (
    *("VRB", "VAR", "variable", "variable wind direction", "variable direction"),
    *("перем", "переменный", "переменное", "переменное направление", "неустойчивый"),
)
# A wind of 99 m/s or 99 knots is a code, though it is within the range of the Record sheet.
_HIGHEST_LIKELY = {"wind_ms": 50.0, "hs_m": 25.0}
# The upper edge of each force from 0 to 12 on the Beaufort scale. The last is that of the scale
# as it is extended to 17.
_BEAUFORT_MS = (0.2, 1.5, 3.3, 5.4, 7.9, 10.7, 13.8, 17.1, 20.7, 24.4, 28.4, 32.6, 36.9)

_FIGURE, _MISSING_VALUE, _FAULTY, _CALM_WORD, _CODE = range(5)


@dataclass
class Figures:
    """`values` has NaN where a value is missing or faulty."""

    column: RecordColumn
    unit: ColumnUnit
    values: Floats
    is_faulty: Bools
    is_calm: Bools  # the cell says so in words
    codes: Counter[str] = field(default_factory=Counter)  # of missing values, with their counts
    cell_units: set[Unit] = field(default_factory=set)  # other units, typed beside the figures
    filled_rows: int = 0  # rows that took their value from a neighbouring sample

    @property
    def count(self) -> int:
        return int(np.count_nonzero(~np.isnan(self.values)))


def read_figures(column: RecordColumn, unit: ColumnUnit) -> Figures:
    reader = _Reader(column, unit)
    # A long record repeats the same few texts, so each is read once.
    texts = [cell if type(cell) is str else _spelled(cell) for cell in column.cells]
    counts = Counter(texts)
    read = {text: reader.read(text) for text in counts}
    values = np.array([read[text][0] for text in texts], dtype=float)
    states = np.array([read[text][1] for text in texts], dtype=int)
    codes: Counter[str] = Counter()
    for text, count in counts.items():
        if read[text][1] == _CODE:
            codes[reader.code(text)] += count
    is_faulty, is_calm = states == _FAULTY, states == _CALM_WORD
    return Figures(column, unit, values, is_faulty, is_calm, codes, reader.cell_units)


def _spelled(cell: object) -> str:
    if isinstance(cell, Labelled) and is_any_unit(cell.label):
        return f"{float(cell)!r} {cell.label}"
    if isinstance(cell, float) and not isinstance(cell, Percent):
        return repr(float(cell))
    return "" if cell is None else as_text(cell)


class _Reader:
    def __init__(self, column: RecordColumn, unit: ColumnUnit) -> None:
        self._name, self._unit = column.quantity, unit
        self._quantity = QUANTITIES[column.quantity]
        self._measure = units.measure_of(self._quantity.unit)
        self._listed_codes = {self.code(code) for code in column.missing_codes if code}
        self.cell_units: set[Unit] = set()

    @staticmethod
    def code(text: str) -> str:
        """One spelling for a code, so that 99, 99.0 and 99,00 are the same."""
        try:
            number, unit = number_and_unit(text)
        except Unreadable:
            return as_text(text)
        return as_text(text) if unit else as_text(number)

    def read(self, text: str) -> tuple[float, int]:
        if is_empty(text):
            return math.nan, _MISSING_VALUE
        if self._listed_codes and self.code(text) in self._listed_codes:
            return math.nan, _CODE
        try:
            number, unit_text = number_and_unit(text)
        except Unreadable:
            return self._from_words(as_text(text))
        value = self._converted(number, unit_text)
        is_possible = value in self._quantity.bounds
        is_likely = is_possible and abs(value) <= _HIGHEST_LIKELY.get(self._quantity.key, math.inf)
        if not is_likely and _NINES.fullmatch(as_text(number)):
            return math.nan, _CODE
        return (value, _FIGURE) if is_possible else (math.nan, _FAULTY)

    def _from_words(self, text: str) -> tuple[float, int]:
        is_direction = self._measure is units.ANGLE
        if is_direction and (point_deg := compass_deg(text)) is not None:
            return point_deg, _FIGURE
        if self._name.startswith("wind") and is_one_of(text, _CALM):
            return (math.nan if is_direction else 0.0), _CALM_WORD
        if self._name.startswith("wind") and is_direction and is_one_of(text, _VARIABLE):
            return math.nan, _MISSING_VALUE
        is_missing = is_one_of(text, _MISSING) or _MISSING_MARKS.fullmatch(text)
        return math.nan, _CODE if is_missing else _FAULTY

    def _converted(self, number: float, unit_text: str) -> float:
        """A unit beside the figure goes before that of the column."""
        unit: Unit | None = self._unit.unit
        if unit_text:
            unit = unit_in(unit_text, self._measure)
            if unit and unit != self._unit.unit:
                self.cell_units.add(unit)
        else:
            number *= self._unit.scale
        if unit is None:
            return math.nan
        if unit == units.BEAUFORT:
            is_force = self._name == "wind_speed" and number in range(len(_BEAUFORT_MS))
            return _BEAUFORT_MS[int(number)] if is_force else math.nan
        return number * (self._measure[unit] / self._measure[self._quantity.unit])
