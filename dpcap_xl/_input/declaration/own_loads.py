"""Level 2 and 2N sheets that replace or add to the guideline's loads."""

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
from dpcap_xl._input.declaration.units import DEG, KN, KN_M2, KNM, KNM_M2, RAD_S, M, S
from dpcap_xl._text.language import Text

_COEFFICIENT = Range(-10, 10)
_FORCE = Range(-100_000, 100_000)
_OR_PERIOD = Text(
    "For waves, it may be given in place of the period.",
    "Для волнения может быть указана вместо периода.",
)

TRIAL_FIELDS = (
    Field(
        "date",
        Text("Trial date", "Дата испытаний"),
        Text("Once for each data set is enough.", "Достаточно одной записи на набор данных."),
        Kind.DATE,
        clause="2.4.3",
    ),
    replace(
        common.reference(), label=Text("Trial report", "Отчет об испытаниях"), aliases=("report",)
    ),
)

WAVES = Sheet(
    "Waves",
    Text("Waves", "Волнение"),
    Text(
        "Give the waves for each wind speed, and choose “the user's wave table” as the sea area.",
        "Укажите параметры волнения для каждой скорости ветра и выберите в поле «Район» значение "
        "«волнение по заданной таблице».",
    ),
    Layout.TABLE,
    unique=("wind_ms",),
    max_items=200,
    tier=Tier.LEVEL_2,
    fields=(
        replace(common.WIND_SPEED, clause="A1 4.1.5"),
        number(
            "hs_m",
            common.HS_LABEL,
            M,
            common.HEIGHT,
            Text(
                "Give this or the 3 % height.", "Задайте эту высоту или высоту 3 % обеспеченности."
            ),
            symbol="hs",
            clause="A1 4.1.9",
        ),
        number(
            "h3_m",
            Text("3 % wave height", "Высота 3 % обеспеченности"),
            M,
            common.HEIGHT,
            Text("It equals 1.32 hs.", "Равна 1,32 hs."),
            symbol="h3%",
            clause="A1 4.1.9",
        ),
        number(
            "tz_s",
            common.TZ_LABEL,
            S,
            positive(40),
            Text("Give this or the peak period.", "Задайте этот период или период пика спектра."),
            symbol="Tz",
            clause="A1 4.1.6",
        ),
        number(
            "tp_s",
            Text("Peak period", "Период пика спектра"),
            S,
            positive(40),
            Text("It needs the peakedness too.", "Задается вместе с параметром пиковатости."),
            symbol="Tp",
            clause="A1 4.1.7",
        ),
        number(
            "gamma",
            Text("Peakedness", "Параметр пиковатости"),
            None,
            Range(1, 10),
            Text(
                "It is that of JONSWAP; give 1 for a Pierson-Moskowitz spectrum.",
                "Относится к спектру JONSWAP; для спектра Пирсона — Московица равен 1.",
            ),
            symbol="γ",
            clause="A1 4.1.7",
        ),
        common.reference(),
    ),
)

_HEADING = number(
    "heading_deg",
    common.HEADING_LABEL,
    DEG,
    Range(0, 360),
    Text(
        "This is where it comes from, clockwise from the bow. A curve from 0° to 180° is mirrored.",
        "Показывает, откуда приходит возмущение, по часовой стрелке от носа. Кривая от 0° до 180° "
        "отражается на другой борт.",
    ),
    symbol="α",
    clause="A1 1.1.2",
    required=True,
)

_CURVE_FIELDS = (
    Field(
        "source",
        Text("Load", "Возмущение"),
        Text(
            "A load that is left out follows level 1.",
            "Незаданное возмущение рассчитывается по формулам ДУ1.",
        ),
        Kind.CHOICE,
        clause="2.3.5",
        required=True,
        choices=(
            Choice("wind", Text("wind", "ветер")),
            Choice("wave", Text("wave", "волнение"), ("waves", "волны", "волна")),
            Choice("current", Text("current", "течение")),
        ),
    ),
    common.LOADING,
    _HEADING,
    number(
        "period_s",
        common.TZ_LABEL,
        S,
        positive(100),
        Text("It applies only to waves.", "Задается только для волнения."),
        symbol="Tz",
        clause="A1 4.1.8",
    ),
    number(
        "frequency_rad_s",
        Text("Mean frequency", "Средняя частота"),
        RAD_S,
        Range(0.05, 20),
        _OR_PERIOD,
        symbol="ω",
        clause="A1 4.1.8",
    ),
    number(
        "wavelength_m",
        Text("Mean wavelength", "Средняя длина волны"),
        M,
        positive(10_000),
        _OR_PERIOD,
        symbol="λ",
        clause="A1 4.1.8",
    ),
    number(
        "cx",
        Text("Surge coefficient", "Коэффициент продольной силы"),
        None,
        _COEFFICIENT,
        Text(
            "It is positive forward, and so negative at 0°.",
            "Положителен в нос, то есть отрицателен при 0°.",
        ),
        symbol="CX",
        clause="A1 2.1.3, 3.1.3, 4.1.2",
        required=True,
    ),
    number(
        "cy",
        Text("Sway coefficient", "Коэффициент боковой силы"),
        None,
        _COEFFICIENT,
        Text(
            "It is positive to starboard, and so negative at 90°.",
            "Положителен на правый борт, то есть отрицателен при 90°.",
        ),
        symbol="CY",
        clause="A1 2.1.3, 3.1.3, 4.1.2",
        required=True,
    ),
    number(
        "cmz",
        Text("Yaw coefficient", "Коэффициент момента"),
        None,
        _COEFFICIENT,
        Text(
            "It is taken about midships, and is positive if it turns the bow to starboard.",
            "Берется относительно миделя и положителен при повороте носа вправо.",
        ),
        symbol="CMZ",
        clause="A1 2.1.3, 3.1.3, 4.1.2",
        required=True,
    ),
)

COEFFICIENTS = Sheet(
    "Coefficients",
    Text("Coefficients", "Коэффициенты"),
    Text(
        "Give the load coefficients from model tests, CFD or a prototype, normalised as in the "
        "guideline.",
        "Укажите коэффициенты сил по модельным испытаниям, численному расчету или прототипу, "
        "приведенные к безразмерному виду по Руководству.",
    ),
    Layout.TABLE,
    unique=("source", "loading", "heading_deg", "period_s", "frequency_rad_s", "wavelength_m"),
    max_items=50_000,
    tier=Tier.LEVEL_2,
    fields=(*_CURVE_FIELDS, common.reference()),
)

TRIAL_COEFFICIENTS = replace(
    COEFFICIENTS,
    key="TrialCoefficients",
    label=Text("Trial coefficients", "Натурные коэффициенты"),
    help=Text(
        "Give the load coefficients that were measured in full-scale trials. They replace the "
        "design ones.",
        "Укажите коэффициенты сил по натурным испытаниям. Они заменяют проектные.",
    ),
    tier=Tier.LEVEL_2N,
    fields=(*_CURVE_FIELDS, *TRIAL_FIELDS),
)


DRIFT = Sheet(
    "Drift",
    Text("Drift", "Волновой дрейф"),
    Text(
        "Give the mean drift loads in regular waves, per squared wave amplitude, from a "
        "seakeeping program or a basin. They are integrated over the spectrum of each sea.",
        "Укажите средние силы волнового дрейфа на регулярном волнении, отнесенные к квадрату "
        "амплитуды волны, по расчету качки или модельным испытаниям. Они интегрируются по спектру "
        "волнения.",
    ),
    Layout.TABLE,
    unique=("loading", "heading_deg", "frequency_rad_s", "period_s"),
    max_items=50_000,
    tier=Tier.LEVEL_2,
    aliases=("Wave drift", "Дрейф"),
    fields=(
        common.LOADING,
        _HEADING,
        number(
            "frequency_rad_s",
            Text("Wave frequency", "Частота волны"),
            RAD_S,
            Range(0.01, 20),
            Text(
                "Give either the frequency or the period of the regular wave.",
                "Укажите либо частоту, либо период регулярной волны.",
            ),
            symbol="ω",
            clause="A1 4.3.1",
            often_needed=True,
            aliases=("frequency", "частота"),
        ),
        number(
            "period_s",
            Text("Wave period", "Период волны"),
            S,
            Range(0.3, 630),
            Text("It may be given in place of the frequency.", "Может быть указан вместо частоты."),
            symbol="T",
            clause="A1 4.3.1",
            aliases=("period", "период"),
        ),
        number(
            "fx_kn_m2",
            Text("Longitudinal force", "Продольная сила"),
            KN_M2,
            _FORCE,
            Text(
                "It is positive forward, and so negative in head seas.",
                "Положительна в нос, то есть отрицательна на встречном волнении.",
            ),
            symbol="Fx/a²",
            clause="A1 4.3.1",
            required=True,
        ),
        number(
            "fy_kn_m2",
            Text("Side force", "Боковая сила"),
            KN_M2,
            _FORCE,
            Text(
                "It is positive to starboard, and so negative at 90°.",
                "Положительна на правый борт, то есть отрицательна при 90°.",
            ),
            symbol="Fy/a²",
            clause="A1 4.3.1",
            required=True,
        ),
        number(
            "mz_knm_m2",
            Text("Yaw moment", "Момент"),
            KNM_M2,
            Range(-1e7, 1e7),
            Text(
                "It is taken about midships, and is positive if it turns the bow to starboard.",
                "Берется относительно миделя и положителен при повороте носа вправо.",
            ),
            symbol="Mz/a²",
            clause="A1 4.3.1",
            required=True,
        ),
        common.reference(),
    ),
)

FORCES = Sheet(
    "Forces",
    Text("Forces", "Внешние силы"),
    Text(
        "List the steady forces on the vessel from a pipe, cable, riser or tow. The dynamic "
        "factor does not apply to them.",
        "Перечислите постоянные силы, действующие на судно от трубопровода, кабеля, райзера или "
        "буксира. Динамический коэффициент к ним не применяется.",
    ),
    Layout.TABLE,
    unique=("force", "case"),
    max_items=200,
    tier=Tier.LEVEL_2,
    aliases=("Силы",),
    fields=(
        common.name(
            "force",
            Text("Force", "Сила"),
            Text("Give it any name.", "Укажите любое название."),
            clause="2.1.7",
        ),
        number(
            "fx_kn",
            Text("Longitudinal force", "Продольная сила"),
            KN,
            _FORCE,
            Text(
                "It acts on the vessel, and is positive forward.",
                "Действует на судно и положительна в нос.",
            ),
            symbol="Fx",
            clause="2.1.7",
            required=True,
        ),
        number(
            "fy_kn",
            Text("Side force", "Боковая сила"),
            KN,
            _FORCE,
            Text(
                "It acts on the vessel, and is positive to starboard.",
                "Действует на судно и положительна на правый борт.",
            ),
            symbol="Fy",
            clause="2.1.7",
            required=True,
        ),
        number("x_m", common.X_LABEL, M, common.ALONG, common.X_HELP, symbol="x", required=True),
        number("y_m", common.Y_LABEL, M, common.ACROSS, common.Y_HELP, symbol="y", required=True),
        number(
            "mz_knm",
            Text("Added moment", "Дополнительный момент"),
            KNM,
            Range(-1e7, 1e7),
            Text(
                "It is added to the force's own moment. The default is 0.",
                "Прибавляется к моменту самой силы. По умолчанию равен 0.",
            ),
            symbol="Mz",
            default=0.0,
        ),
        common.CASE,
        common.reference(),
    ),
)
