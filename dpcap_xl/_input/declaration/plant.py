"""The sheets that describe the power plant and the user's own cases."""

from dpcap_xl._input.declaration import common
from dpcap_xl._input.declaration.kinds import (
    Choice,
    Field,
    Kind,
    Layout,
    Range,
    Sheet,
    number,
    positive,
)
from dpcap_xl._input.declaration.units import KW, PCT
from dpcap_xl._text.language import Text

_OWN_NAME = Text("A name of its own.", "Неповторяющееся название.")

# The sheet that names each kind of equipment.
EQUIPMENT_SHEETS = {
    "thruster": "Thrusters",
    "rudder": "Rudders",
    "generator": "Generators",
    "bus": "Buses",
}

BUSES = Sheet(
    "Buses",
    Text("Buses", "Шины"),
    Text("Switchboard sections that feed thrusters.", "Секции шин ГРЩ, питающие движители."),
    Layout.TABLE,
    unique=("bus",),
    max_items=24,
    fields=(
        common.name("bus", common.BUS_LABEL, _OWN_NAME, clause="2.4.1.8"),
        number(
            "other_load_kw",
            Text("Other load", "Прочая нагрузка"),
            KW,
            Range(0, 100_000),
            Text(
                "All consumers but the thrusters. Empty: 0.",
                "Все потребители, кроме движителей. Пусто: 0.",
            ),
            clause="2.3.10",
            default=0.0,
        ),
        Field(
            "tie",
            Text("Tie", "Объединение"),
            Text(
                "Buses with the same word here pool their power. Empty: open tie.",
                "Шины с одинаковым словом здесь работают совместно. Пусто: раздельно.",
            ),
            Kind.NAME,
            clause="2.4.1.8",
        ),
    ),
)

GENERATORS = Sheet(
    "Generators",
    Text("Generators", "Генераторы"),
    Text("Generators that run in DP.", "Генераторы, работающие в режиме ДП."),
    Layout.TABLE,
    unique=("generator",),
    max_items=48,
    fields=(
        common.name("generator", Text("Generator", "Генератор"), _OWN_NAME, clause="2.4.1.8"),
        common.link(
            "bus",
            common.BUS_LABEL,
            "Buses",
            Text("A name from the Buses sheet.", "Название с листа «Шины»."),
            required=True,
        ),
        number(
            "power_kw",
            Text("Power", "Мощность"),
            KW,
            positive(100_000),
            Text(
                "Electrical power available in DP.",
                "Электрическая мощность, доступная в режиме ДП.",
            ),
            clause="2.3.10",
            required=True,
        ),
    ),
)

CASES = Sheet(
    "Cases",
    Text("Cases", "Случаи"),
    Text(
        "Your own failure groups and operating modes, a row per item affected. The failure of "
        "each thruster, rudder, generator and bus is added for you.",
        "Ваши групповые отказы и режимы работы, по строке на каждый затронутый элемент. Отказ "
        "каждого движителя, руля, генератора и шины добавляется автоматически.",
    ),
    Layout.TABLE,
    unique=("case", "equipment", "name"),
    aliases=("Расчетные случаи",),
    fields=(
        common.name(
            "case",
            common.CASE_LABEL,
            Text("Repeat it on each of its rows.", "Повторите в каждой его строке."),
            clause="2.3.1",
        ),
        Field(
            "kind",
            Text("Kind", "Вид"),
            Text(
                "A single failure from the FMEA, the worst case failure design intent, or a mode.",
                "Единичный отказ по FMEA, наихудший проектный отказ или режим работы.",
            ),
            Kind.CHOICE,
            clause="2.3.2",
            required=True,
            choices=(
                Choice("single", Text("single failure", "единичный отказ"), ("единичный",)),
                Choice("wcfdi", Text("WCFDI", "WCFDI"), ("проектный отказ",)),
                Choice("mode", Text("operating mode", "режим работы"), ("режим",)),
            ),
        ),
        Field(
            "equipment",
            Text("Equipment", "Оборудование"),
            Text(
                "Empty for a mode that only adds sectors or forces.",
                "Пусто для режима, который лишь добавляет сектора или силы.",
            ),
            Kind.CHOICE,
            choices=(
                Choice("thruster", Text("thruster", "движитель"), ("ПМ",)),
                Choice("rudder", Text("rudder", "руль")),
                Choice("generator", Text("generator", "генератор")),
                Choice("bus", Text("bus", "шина")),
            ),
        ),
        Field(
            "name",
            Text("Name", "Название"),
            Text(
                "As on its sheet. For a rudder: its propeller.",
                "Как на его листе. Для руля — его винт.",
            ),
            Kind.NAME,
        ),
        number(
            "available_pct",
            Text("Still available", "Остается доступно"),
            PCT,
            common.PERCENT,
            Text(
                "Of the thrust, or of a generator's power. Empty: lost.",
                "От упора или от мощности генератора. Пусто: отказ.",
            ),
            clause="2.3.10",
            default=0.0,
        ),
    ),
)
