"""The statement of how each column of a weather record was read."""

import numpy as np

from dpcap_xl._engine.arrays import Floats
from dpcap_xl._input.declaration import units
from dpcap_xl._input.reading.weather.columns import Column
from dpcap_xl._input.reading.weather.fields import H3_PER_HS, TZ_PER_TE
from dpcap_xl._input.reading.weather.figures import Figures
from dpcap_xl._input.reading.weather.quantities import QUANTITIES
from dpcap_xl._text.language import Text, joined

_LISTED = Text(
    "It is named on the Record columns sheet.", "Столбец задан на листе «Столбцы наблюдений»."
)
_RECOGNISED = Text("It is recognised by its label.", "Столбец распознан по заголовку.")
_BY_POSITION = Text("It is recognised by its position.", "Столбец распознан по его положению.")
_ORIGINS = {
    "file": Text(
        "Its unit is {unit}, as the record states.",
        "Единица измерения указана в ряду наблюдений: {unit}.",
    ),
    "user": Text("Its unit is given there as {unit}.", "Там же задана единица измерения: {unit}."),
    "source": Text(
        "The record states no unit; this source's usual one, {unit}, is taken.",
        "Единица измерения не указана; принята обычная для этого источника: {unit}.",
    ),
    "default": Text(
        "The record states no unit; {unit} is taken.",
        "Единица измерения не указана; принято: {unit}.",
    ),
}
_CONVERTED = Text("The figures are converted to {unit}.", "Значения пересчитаны в {unit}.")
_BEAUFORT = Text(
    "Each force is taken at its highest speed.",
    "Для каждого балла принята наибольшая скорость ветра.",
)
_CELL_UNITS = Text(
    "Figures typed with their own unit ({units}) are converted from it.",
    "Значения, введенные со своей единицей измерения ({units}), пересчитаны из нее.",
)
_HEIGHT = Text("It is the wind at {height} m.", "Ветер задан на высоте {height} м.")
_TURNED = Text("Each direction is turned by 180°.", "Направления изменены на 180°.")
_COMPONENT = Text(
    "The speed and direction follow from the two components.",
    "Скорость и направление вычислены по двум составляющим.",
)
_WORKED_OUT = {
    "wind_to": _TURNED,
    "wave_to": _TURNED,
    **dict.fromkeys(("wind_east", "wind_north", "current_east", "current_north"), _COMPONENT),
    "wave_height_3": Text(
        "The significant height is h3% / {ratio} (A1 4.1.9).",
        "Значительная высота волны равна h3% / {ratio} (прил. 1, 4.1.9).",
    ).filled(ratio=H3_PER_HS),
    "peak_period": Text(
        "The mean period follows from it by A1 4.1.7.", "Средний период вычислен по прил. 1, 4.1.7."
    ),
    "energy_period": Text(
        "The mean period is taken as {ratio} Te, as in a Pierson-Moskowitz spectrum.",
        "Средний период принят равным {ratio} Te, как для спектра Пирсона — Московица.",
    ).filled(ratio=TZ_PER_TE),
}
_CODES = Text(
    "The code {codes} is taken for a missing value (rows: {count}).",
    "Код {codes} принят за пропуск (строк: {count}).",
)
_FILLED = Text(
    "It is sampled less often than the wind, so a row between samples takes the more severe of its "
    "two neighbours (rows: {count}).",
    "Величина измерялась реже, чем ветер, поэтому между измерениями принято более тяжелое из двух "
    "соседних (строк: {count}).",
)
_WORST = Text(
    "Where a wind blows with a variable or missing direction, the worst direction is taken "
    "(rows: {count}).",
    "Если направление ветра переменное или не указано, принято наиболее неблагоприятное "
    "(строк: {count}).",
)


def how_found(column: Column, has_header: bool) -> Text:
    return _LISTED if column.listed_at else _RECOGNISED if has_header else _BY_POSITION


def how_read(figures: Figures, has_header: bool, wind_ms: Floats) -> Text:
    column, (unit, origin, scale) = figures.column, figures.unit
    own_unit = QUANTITIES[column.quantity].unit
    label = unit.label if scale == 1 else joined(" ", scale, unit.label)
    sentences = [how_found(column, has_header)]
    if column.height_m:
        sentences.append(_HEIGHT.filled(height=column.height_m))
    if origin != "default" or unit != units.DEG:
        sentences.append(_ORIGINS[origin].filled(unit=label))
    if unit != own_unit or scale != 1:
        sentences.append(_CONVERTED.filled(unit=own_unit.label))
    if units.BEAUFORT in (unit, *figures.cell_units):
        sentences.append(_BEAUFORT)
    if figures.cell_units:
        sentences.append(_CELL_UNITS.filled(units=sorted(u.label for u in figures.cell_units)))
    if column.quantity in _WORKED_OUT:
        sentences.append(_WORKED_OUT[column.quantity])
    if figures.codes:
        codes = " / ".join(sorted(figures.codes)[:5])
        sentences.append(_CODES.filled(codes=codes, count=figures.codes.total()))
    if figures.filled_rows:
        sentences.append(_FILLED.filled(count=figures.filled_rows))
    undirected = int(np.count_nonzero(np.isnan(figures.values) & (wind_ms > 0)))
    if undirected and column.quantity in ("wind_from", "wind_to"):
        sentences.append(_WORST.filled(count=undirected))
    return joined(" ", *sentences)
