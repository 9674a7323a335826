"""Optional sheets that describe a site and its weather."""

from dataclasses import replace

from dpcap_xl._input.declaration import common
from dpcap_xl._input.declaration.kinds import (
    Choice,
    Field,
    Kind,
    Layout,
    Range,
    Sheet,
    Tier,
    number,
    positive,
)
from dpcap_xl._input.declaration.units import DEG, KNOT, MS, PCT, H, M, S
from dpcap_xl._text.language import Text

_TRUE = Range(0, 360)

_TRUE_FROM = Text(
    "Where it comes from, clockwise from north.", "Откуда дует, по часовой стрелке от севера."
)

_WIND_FROM = Text("Wind from", "Направление ветра")

SITE = Sheet(
    "Site",
    Text("Site", "Место работ"),
    Text(
        "Settings for workability from the wind rose or the weather record.",
        "Настройки расчета работоспособности по розе ветров или по ряду наблюдений.",
    ),
    Layout.FORM,
    tier=Tier.EXTRA,
    fields=(
        Field(
            "reference",
            Text("Weather source", "Источник данных о погоде"),
            Text("Printed with the results.", "Печатается вместе с результатами."),
            Kind.TEXT,
        ),
        number(
            "vessel_heading_deg",
            Text("Vessel heading", "Курс судна"),
            DEG,
            _TRUE,
            Text(
                "True heading kept through the record. Empty: free to turn.",
                "Истинный курс для ряда наблюдений. Пусто: курс выбирается свободно.",
            ),
            is_bearing=True,
        ),
        number(
            "current_kn",
            common.CURRENT_LABEL,
            KNOT,
            common.CURRENT,
            Text(
                "For a record with no current column. Empty: the highest on the Conditions sheet.",
                "Для ряда без столбца течения. Пусто: наибольшая с листа «Условия».",
            ),
        ),
        number(
            "window_h",
            Text("Window length", "Длительность окна погоды"),
            H,
            positive(8760),
            Text(
                "One length a cell, along the row. Empty: 12, 24, 48 and 72 h.",
                "По одной в ячейке, вдоль строки. Пусто: 12, 24, 48 и 72 ч.",
            ),
            series=True,
            default=(12.0, 24.0, 48.0, 72.0),
        ),
        Field(
            "record_file",
            Text("Record file", "Файл наблюдений"),
            Text(
                "A CSV file beside this workbook, in place of the Record sheet.",
                "Файл CSV рядом с этой книгой, вместо листа «Наблюдения».",
            ),
            Kind.TEXT,
        ),
        Field(
            "date_order",
            Text("Date order", "Порядок в дате"),
            Text(
                "Only if dates such as 01/02/2024 could be read either way.",
                "Только если даты вида 01/02/2024 можно понять двояко.",
            ),
            Kind.CHOICE,
            choices=(
                Choice("dmy", Text("day first", "сначала день")),
                Choice("mdy", Text("month first", "сначала месяц")),
                Choice("ymd", Text("year first", "сначала год")),
            ),
        ),
        number(
            "rose_sector_deg",
            Text("Rose sector width", "Ширина сектора розы"),
            DEG,
            positive(360),
            Text(
                "Empty: the least step between the rose's directions.",
                "Пусто: наименьший шаг между направлениями розы.",
            ),
        ),
    ),
)

WIND_ROSE = Sheet(
    "WindRose",
    Text("Wind rose", "Роза ветров"),
    Text(
        "How often each wind blows. You may paste a matrix of speed classes (0-5, 5-10, …) by "
        "compass points (N, NE, …) over this sheet instead.",
        "Повторяемость ветра. Вместо этой таблицы можно вставить матрицу градаций скорости "
        "(0-5, 5-10, …) по румбам (С, СВ, …).",
    ),
    Layout.TABLE,
    unique=("from_deg", "wind_from_ms", "wind_to_ms"),
    max_items=5000,
    tier=Tier.EXTRA,
    fields=(
        number(
            "from_deg",
            _WIND_FROM,
            DEG,
            _TRUE,
            Text(
                "The middle of the sector, clockwise from north.",
                "Середина сектора (откуда дует), по часовой стрелке от севера.",
            ),
            is_bearing=True,
            required=True,
        ),
        number(
            "wind_from_ms",
            Text("Speed from", "Скорость от"),
            MS,
            common.WIND,
            Text("The class's lower edge.", "Нижняя граница градации."),
            required=True,
        ),
        number(
            "wind_to_ms",
            Text("Speed to", "Скорость до"),
            MS,
            common.WIND,
            Text(
                "Empty: an open class, which counts as not held.",
                "Пусто: открытая градация, удержание не засчитывается.",
            ),
        ),
        number(
            "pct",
            Text("Share of time", "Повторяемость"),
            PCT,
            common.PERCENT,
            Text("All rows add up to 100.", "Сумма всех строк равна 100."),
            required=True,
        ),
    ),
)

RECORD = Sheet(
    "Record",
    Text("Record", "Наблюдения"),
    Text(
        "A weather record at even steps of time. Gaps and bad rows count as not workable.",
        "Ряд наблюдений за погодой с постоянным шагом. Пропуски и ошибочные строки — нерабочее "
        "время.",
    ),
    Layout.TABLE,
    max_items=200_000,
    tier=Tier.EXTRA,
    aliases=("Weather record", "Ряд наблюдений"),
    fields=(
        Field(
            "time",
            Text("Time", "Время"),
            Text("Date and time.", "Дата и время."),
            Kind.TIME,
            required=True,
            aliases=("datetime", "date time", "timestamp", "date", "дата", "дата и время", "срок"),
        ),
        replace(common.WIND_SPEED, aliases=("wind", "ветер")),
        number(
            "wind_from_deg",
            _WIND_FROM,
            DEG,
            _TRUE,
            _TRUE_FROM,
            is_bearing=True,
            required=True,
            aliases=("wind direction", "wind dir", "from_deg"),
        ),
        number(
            "hs_m",
            common.HS_LABEL,
            M,
            common.HEIGHT,
            Text("No column: by the sea area.", "Нет столбца: по району."),
            aliases=("hs",),
            symbol="hs",
        ),
        number(
            "tz_s",
            common.TZ_LABEL,
            S,
            positive(40),
            Text(
                "No column: by the sea area, for this height.",
                "Нет столбца: по району для этой высоты.",
            ),
            symbol="Tz",
            aliases=("Tz", "period", "период", "period_s"),
        ),
        number(
            "wave_from_deg",
            Text("Waves from", "Направление волнения"),
            DEG,
            _TRUE,
            Text(
                "Where they come from. No column: as on the plots.",
                "Откуда идет. Нет столбца: как на диаграммах.",
            ),
            is_bearing=True,
            aliases=("wave direction",),
        ),
        number(
            "current_kn",
            common.CURRENT_LABEL,
            KNOT,
            common.CURRENT,
            Text("No column: from the Site sheet.", "Нет столбца: с листа «Место работ»."),
            aliases=("current", "течение"),
            symbol="VC",
        ),
        number(
            "current_to_deg",
            Text("Current towards", "Течение направлено на"),
            DEG,
            _TRUE,
            Text(
                "Where it sets to. No column: as on the plots.",
                "Куда направлено. Нет столбца: как на диаграммах.",
            ),
            is_bearing=True,
        ),
        number(
            "current_from_deg",
            Text("Current from", "Течение приходит с"),
            DEG,
            _TRUE,
            Text("In place of “towards”.", "Вместо предыдущего столбца."),
            is_bearing=True,
        ),
    ),
)
