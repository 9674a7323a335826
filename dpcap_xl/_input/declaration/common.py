"""Fields and ranges that several sheets share."""

from dpcap_xl._input.declaration.kinds import Field, Kind, Range, Tier, number
from dpcap_xl._input.declaration.units import MS
from dpcap_xl._text.language import Text

ALONG = Range(-500, 500)
ACROSS = Range(-100, 100)
ANGLE = Range(-360, 360)
WIND = Range(0, 100)
CURRENT = Range(0, 15)
HEIGHT = Range(0, 40)
PERCENT = Range(0, 100)


def name(key: str, label: Text, help: Text, *, clause: str = "") -> Field:
    return Field(key, label, help, Kind.NAME, clause=clause, required=True)


def link(key: str, label: Text, sheet: str, help: Text, *, required: bool = False) -> Field:
    return Field(key, label, help, Kind.NAME, required=required, refers_to=sheet)


LOADING_LABEL = Text("Loading condition", "Случай нагрузки")
THRUSTER_LABEL = Text("Thruster", "Движитель")
CASE_LABEL = Text("Case", "Расчетный случай")
BUS_LABEL = Text("Bus", "Шина")
WIND_LABEL = Text("Wind speed", "Скорость ветра")
CURRENT_LABEL = Text("Current speed", "Скорость течения")
HEADING_LABEL = Text("Heading", "Курсовой угол")
HS_LABEL = Text("Significant wave height", "Значительная высота волны")
TZ_LABEL = Text("Mean period", "Средний период")
X_LABEL = Text("Position x", "Координата x")
Y_LABEL = Text("Position y", "Координата y")

X_HELP = Text("From midships, positive forward.", "От мидель-шпангоута, в нос — плюс.")
Y_HELP = Text("From the centreline, positive to starboard.", "От ДП, на правый борт — плюс.")
HEADING_HELP = Text(
    "Where the weather comes from, clockwise from the bow.",
    "Откуда приходит возмущение, по часовой стрелке от носа.",
)
WIND_HELP = Text("Mean, at 10 m above the sea.", "Средняя, на высоте 10 м над уровнем моря.")

WIND_SPEED = number("wind_ms", WIND_LABEL, MS, WIND, WIND_HELP, symbol="VW", required=True)
THRUSTER = link(
    "thruster",
    THRUSTER_LABEL,
    "Thrusters",
    Text("A name from the Thrusters sheet.", "Название с листа «Движители»."),
    required=True,
)
LOADING = link(
    "loading",
    LOADING_LABEL,
    "Hull",
    Text("A name from the Hull sheet. Empty: all.", "Название с листа «Корпус». Пусто: все."),
)
CASE = link(
    "case",
    CASE_LABEL,
    "Cases",
    Text(
        "A name from the Cases sheet. Empty: always.", "Название с листа «Случаи». Пусто: всегда."
    ),
)


def reference(tier: Tier = Tier.LEVEL_2) -> Field:
    return Field(
        "reference",
        Text("Source document", "Источник данных"),
        Text(
            "Where figures that replace the guideline's come from. Once per data set is enough.",
            "Откуда взяты данные, заменяющие данные Руководства. Достаточно один раз на набор.",
        ),
        Kind.TEXT,
        clause="1.3.7",
        tier=tier,
    )
