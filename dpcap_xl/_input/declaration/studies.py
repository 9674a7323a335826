"""Optional sheets for studies that go beyond the guideline."""

from dpcap_xl._input.declaration import common
from dpcap_xl._input.declaration.kinds import Layout, Sheet, Tier, number, positive
from dpcap_xl._input.declaration.units import KNOT, PCT, M, S
from dpcap_xl._text.language import Text

_FROM_SEA_AREA = Text(
    "Empty: from the wind, by the sea area.", "Пусто: по ветру для выбранного района."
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
        common.name("weather", Text("Weather", "Погода"), Text("Any name.", "Любое название.")),
        common.WIND_SPEED,
        number(
            "current_kn",
            common.CURRENT_LABEL,
            KNOT,
            common.CURRENT,
            Text("0 for none.", "0, если течения нет."),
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
            Text("Empty: 80 %.", "Пусто: 80 %."),
            default=80.0,
        ),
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
    unique=("wind_ms",),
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
                "The search stops here. Empty: 6 kn.", "Здесь поиск останавливается. Пусто: 6 уз."
            ),
            default=6.0,
        ),
    ),
)
