"""Optional sheets for studies that go beyond the guideline."""

from dpcap_xl._input.declaration import common
from dpcap_xl._input.declaration.kinds import Layout, Sheet, Tier, number, positive
from dpcap_xl._input.declaration.units import KNOT, PCT, M, S
from dpcap_xl._text.language import Text

_FROM_SEA_AREA = Text(
    "If the cell is empty, the value follows from the wind and the sea area.",
    "Если ячейка пуста, значение определяется по скорости ветра для принятого района.",
)
_MODE = common.link(
    "mode",
    Text("Operating mode", "Режим работы"),
    "Cases",
    Text(
        "A mode from the Cases sheet. If the cell is empty, no mode's forces or sectors act.",
        "Режим с листа «Случаи». Если ячейка пуста, силы и сектора режимов не учитываются.",
    ),
)

DESIGN_WEATHER = Sheet(
    "DesignWeather",
    Text("Design weather", "Расчетная погода"),
    Text(
        "Weathers in which to find the thrust utilisation and the power at each heading.",
        "Условия, для которых нужны загрузка движителей и мощность на каждом курсовом угле.",
    ),
    Layout.TABLE,
    unique=("weather",),
    max_items=20,
    tier=Tier.EXTRA,
    fields=(
        common.name(
            "weather",
            Text("Weather", "Погода"),
            Text(
                "Give each weather a name of its own.",
                "Дайте каждому сочетанию условий свое название.",
            ),
        ),
        common.WIND_SPEED,
        number(
            "current_kn",
            common.CURRENT_LABEL,
            KNOT,
            common.CURRENT,
            Text("Enter 0 if there is no current.", "Если течения нет, введите 0."),
            symbol="VC",
            required=True,
        ),
        number("hs_m", common.HS_LABEL, M, common.HEIGHT, _FROM_SEA_AREA, symbol="hs"),
        number("tz_s", common.TZ_LABEL, S, positive(40), _FROM_SEA_AREA, symbol="Tz"),
        number(
            "margin_pct",
            Text("Allowed utilisation", "Допустимая загрузка"),
            PCT,
            positive(100),
            Text("If the cell is empty, 80 % is taken.", "Если ячейка пуста, принимается 80 %."),
            default=80.0,
        ),
        _MODE,
    ),
)

CURRENT_ENVELOPE = Sheet(
    "CurrentEnvelope",
    Text("Current envelope", "Предельное течение"),
    Text(
        "Winds in which to find the highest current at each heading.",
        "Скорости ветра, при которых нужно найти предельное течение на каждом курсовом угле.",
    ),
    Layout.TABLE,
    unique=("mode", "wind_ms"),
    max_items=10,
    tier=Tier.EXTRA,
    fields=(
        common.WIND_SPEED,
        number(
            "max_current_kn",
            Text("Highest current", "Макс. скорость течения"),
            KNOT,
            positive(15),
            Text(
                "The search stops at this speed. If the cell is empty, 6 kn is taken.",
                "Верхняя граница расчета. Если ячейка пуста, принимается 6 уз.",
            ),
            default=6.0,
        ),
        _MODE,
    ),
)
