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

_OWN_NAME = Text("Give each a name of its own.", "Названия не должны повторяться.")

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
    Text(
        "List the switchboard sections that feed thrusters.",
        "Перечислите секции шин ГРЩ, питающие движители.",
    ),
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
                "Give the load of all consumers but the thrusters. The default is 0.",
                "Укажите нагрузку всех потребителей, кроме движителей. По умолчанию принимается 0.",
            ),
            clause="2.3.10",
            default=0.0,
        ),
        Field(
            "tie",
            Text("Tie", "Объединение"),
            Text(
                "Buses with the same word here pool their power. An empty cell means an open tie.",
                "Шины с одинаковой записью в этом столбце работают совместно. Пустая ячейка "
                "означает раздельную работу.",
            ),
            Kind.NAME,
            clause="2.4.1.8",
        ),
    ),
)

GENERATORS = Sheet(
    "Generators",
    Text("Generators", "Генераторы"),
    Text(
        "List the generators that run in DP operation.",
        "Перечислите генераторы, работающие в режиме динамического позиционирования.",
    ),
    Layout.TABLE,
    unique=("generator",),
    max_items=48,
    fields=(
        common.name("generator", Text("Generator", "Генератор"), _OWN_NAME, clause="2.4.1.8"),
        common.link(
            "bus",
            common.BUS_LABEL,
            "Buses",
            Text("Choose a name from the Buses sheet.", "Выберите название с листа «Шины»."),
            required=True,
        ),
        number(
            "power_kw",
            Text("Power", "Мощность"),
            KW,
            positive(100_000),
            Text(
                "Give the electrical power that is available in DP operation.",
                "Укажите электрическую мощность, доступную в режиме ДП.",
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
        "List your own failure groups and operating modes, with a row for each item affected. On "
        "DYNPOS-2 and -3, the failure of each thruster, rudder, generator and bus is added "
        "automatically.",
        "Перечислите групповые отказы и режимы работы, по одной строке на каждый затронутый "
        "элемент. Для DYNPOS-2 и -3 отказ каждого движителя, руля, генератора и шины добавляется "
        "автоматически.",
    ),
    Layout.TABLE,
    unique=("case", "equipment", "name"),
    aliases=("Расчетные случаи",),
    fields=(
        common.name(
            "case",
            common.CASE_LABEL,
            Text(
                "Repeat the name on each of the case's rows.",
                "Повторите название в каждой строке случая.",
            ),
            clause="2.3.1",
        ),
        Field(
            "kind",
            Text("Kind", "Вид"),
            Text(
                "Choose a single failure from the FMEA, the worst case failure design intent "
                "(WCFDI), or an operating mode.",
                "Выберите единичный отказ по FMEA, наихудший проектный отказ (WCFDI) или режим "
                "работы.",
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
                "Leave it empty for a mode that only adds sectors or forces.",
                "Не заполняется для режима, который только добавляет сектора или силы.",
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
                "Name the item as on its own sheet. For a rudder, name its propeller.",
                "Укажите название, как на листе оборудования. Для руля укажите название его винта.",
            ),
            Kind.NAME,
        ),
        number(
            "available_pct",
            Text("Still available", "Остается доступно"),
            PCT,
            common.PERCENT,
            Text(
                "Give the share of the thrust, or of a generator's power. An empty cell means "
                "that the item is lost.",
                "Укажите долю упора или мощности генератора. Пустая ячейка означает полный отказ.",
            ),
            clause="2.3.10",
            default=0.0,
        ),
    ),
)
