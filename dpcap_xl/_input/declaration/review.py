"""Optional sheets that `compare` and `verify` read."""

from dpcap_xl._input.declaration import common
from dpcap_xl._input.declaration.kinds import Field, Kind, Layout, Range, Sheet, Tier, number
from dpcap_xl._input.declaration.units import DEG, KNOT, MS
from dpcap_xl._text.language import Text

REMOVE = Text("remove", "удалить")
ADD = Text("add", "добавить")

VARIANTS = Sheet(
    "Variants",
    Text("Variants", "Варианты"),
    Text(
        "Candidates for “compare”, as changes to this vessel: a row a change.",
        "Варианты для команды compare в виде изменений этого судна: по строке на изменение.",
    ),
    Layout.TABLE,
    tier=Tier.EXTRA,
    fields=(
        common.name(
            "variant",
            Text("Variant", "Вариант"),
            Text("Repeat it on each of its rows.", "Повторите в каждой его строке."),
            clause="1.3.5.1",
        ),
        Field(
            "sheet",
            Text("Sheet", "Лист"),
            Text("The sheet to change.", "Изменяемый лист."),
            Kind.TEXT,
            required=True,
        ),
        Field(
            "item",
            Text("Item", "Элемент"),
            Text(
                "A thruster, loading condition, bus and so on. “T1 #2” is T1's second row.",
                "Движитель, случай нагрузки, шина и т. п. «T1 #2» — вторая строка для T1.",
            ),
            Kind.TEXT,
        ),
        Field(
            "field",
            Text("Field", "Поле"),
            Text(
                "A column or parameter; or “remove” or “add” for the whole item.",
                "Столбец или параметр; либо «удалить» или «добавить» для всего элемента.",
            ),
            Kind.TEXT,
        ),
        Field(
            "value",
            Text("Value", "Значение"),
            Text(
                "The new value. Empty: clear the cell.", "Новое значение. Пусто: очистить ячейку."
            ),
            Kind.TEXT,
        ),
    ),
)

CLAIMED = Sheet(
    "Claimed",
    Text("Claimed", "Заявленные пределы"),
    Text(
        "Limits from another program, for “verify” to set against this one's.",
        "Пределы из другой программы, которые команда verify сравнит с расчетом.",
    ),
    Layout.TABLE,
    unique=("loading", "case", "current_kn", "heading_deg"),
    max_items=50_000,
    tier=Tier.EXTRA,
    fields=(
        common.link(
            "loading",
            common.LOADING_LABEL,
            "Hull",
            Text("May be empty if there is only one.", "Можно не указывать, если он один."),
        ),
        common.link(
            "case",
            common.CASE_LABEL,
            "Cases",
            Text(
                "As in the results, or WCF. Empty: intact.",
                "Как в результатах или WCF. Пусто: без отказов.",
            ),
        ),
        number(
            "current_kn",
            common.CURRENT_LABEL,
            KNOT,
            common.CURRENT,
            Text("Need not be on the Conditions sheet.", "Может отсутствовать на листе «Условия»."),
            symbol="VC",
            clause="1.3.7",
            required=True,
        ),
        number(
            "heading_deg",
            common.HEADING_LABEL,
            DEG,
            common.ANGLE,
            common.HEADING_HELP,
            symbol="α",
            clause="1.3.7",
            required=True,
        ),
        number(
            "wind_ms",
            common.WIND_LABEL,
            MS,
            common.WIND,
            Text(
                "The claimed limit; 0 or “lost” if not held.",
                "Заявленный предел; 0 или «срыв», если судно не удерживается.",
            ),
            symbol="VW max",
            is_limit=True,
            clause="1.3.7",
        ),
        number(
            "wind_kn",
            Text("Wind in knots", "Ветер в узлах"),
            KNOT,
            Range(0, 200),
            Text("In place of m/s.", "Вместо м/с."),
            symbol="VW max",
            is_limit=True,
            clause="1.3.7",
            aliases=(*common.WIND_LABEL,),
        ),
    ),
)
