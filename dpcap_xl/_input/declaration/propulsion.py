"""The sheets that describe thrusters, rudders and forbidden sectors."""

from dpcap_xl._input.declaration import common
from dpcap_xl._input.declaration.common import ACROSS, ALONG, ANGLE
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
from dpcap_xl._input.declaration.units import DEG, KN, KW, M2, RPM, M
from dpcap_xl._text.language import Text

THRUSTERS = Sheet(
    "Thrusters",
    Text("Thrusters", "Движители"),
    Text(
        "One row for each unit used in DP.",
        "По строке на каждый пропульсивный механизм, задействованный в СДП.",
    ),
    Layout.TABLE,
    required=True,
    unique=("thruster",),
    max_items=24,
    aliases=("Пропульсивные механизмы",),
    fields=(
        common.name(
            "thruster",
            common.THRUSTER_LABEL,
            Text("A short name of its own.", "Короткое неповторяющееся название."),
            clause="2.4.1.4",
        ),
        Field(
            "type",
            Text("Type", "Тип"),
            Text(
                "A pod has its motor under water. A propeller is on a fixed shaft.",
                "У гондольной ВРК двигатель под водой. Гребной винт — на неповоротном валу.",
            ),
            Kind.CHOICE,
            clause="A1 5.6.2",
            required=True,
            choices=(
                Choice(
                    "tunnel",
                    Text("tunnel", "туннельное ПУ"),
                    ("ПУ", "НПУ", "КПУ", "туннельный", "туннельное", "подруливающее устройство"),
                ),
                Choice("azimuth", Text("azimuth", "ВРК"), ("винторулевая колонка", "азимутальный")),
                Choice(
                    "pod",
                    Text("pod", "гондольная ВРК"),
                    ("ВРК гондольного типа", "гондольная", "гондола"),
                ),
                Choice("propeller", Text("propeller", "гребной винт"), ("винт", "ГВ")),
                Choice("cycloidal", Text("cycloidal", "крыльчатый"), ("крыльчатый движитель",)),
            ),
        ),
        Field(
            "pitch",
            Text("Pitch", "Шаг винта"),
            Text("Sets a propeller's astern thrust.", "Определяет обратную тягу гребного винта."),
            Kind.CHOICE,
            clause="A1 5.6.2",
            often_needed=True,
            choices=(
                Choice("fixed", Text("fixed", "ВФШ"), ("FPP", "фиксированный")),
                Choice("controllable", Text("controllable", "ВРШ"), ("CPP", "регулируемый")),
            ),
        ),
        number(
            "x_m",
            common.X_LABEL,
            M,
            ALONG,
            Text(
                "From midships, positive forward. With a rudder: at its stock.",
                "От миделя, в нос — плюс. Для винта с рулем — по оси руля.",
            ),
            symbol="x",
            clause="A1 5.1.5",
            required=True,
        ),
        number(
            "y_m",
            common.Y_LABEL,
            M,
            ACROSS,
            common.Y_HELP,
            symbol="y",
            clause="A1 5.1.5",
            required=True,
        ),
        number(
            "z_m",
            Text("Position z", "Координата z"),
            M,
            Range(-20, 40),
            Text(
                "Calculated thrust losses need the height of the propeller's centre above the "
                "baseline. It is negative below the baseline.",
                "Для расчета потерь тяги нужна высота центра винта над основной плоскостью. Ниже "
                "основной плоскости она отрицательна.",
            ),
            symbol="z",
            clause="2.3.13",
            tier=Tier.LEVEL_2,
        ),
        number(
            "diameter_m",
            Text("Diameter", "Диаметр"),
            M,
            Range(0.05, 15),
            Text("Of the propeller or impeller.", "Винта или импеллера."),
            symbol="D",
            clause="2.4.1.4",
            required=True,
        ),
        number(
            "power_kw",
            Text("Power", "Мощность"),
            KW,
            Range(0.1, 60_000),
            Text(
                "The most that its motor gives in DP.", "Наибольшая мощность двигателя в режиме ДП."
            ),
            symbol="P0",
            clause="2.4.1.4",
            required=True,
        ),
        Field(
            "inlet",
            Text("Tunnel inlet", "Кромка туннеля"),
            Text(
                "Needed for tunnels. Chamfered: 20° to 50°, over 0.1 D. Rounded: r over 0.05 D.",
                "Нужна для ПУ. Срезанная: 20–50°, более 0,1 D. Скругленная: r более 0,05 D.",
            ),
            Kind.CHOICE,
            symbol="η2",
            often_needed=True,
            clause="A1 5.6.2",
            choices=(
                Choice("chamfered", Text("chamfered", "срезанная"), ("фаска",)),
                Choice("rounded", Text("rounded", "скругленная")),
                Choice("other", Text("other", "прочая"), ("другая", "остальные", "прочее")),
            ),
        ),
        Field(
            "nozzle",
            Text("Nozzle", "Насадка"),
            Text("Is it ducted? Empty: no.", "Есть направляющая насадка? Пусто: нет."),
            Kind.FLAG,
            symbol="η1",
            clause="A1 5.6.2",
            default=False,
        ),
        Field(
            "contra_rotating",
            Text("Contra-rotating", "Два винта"),
            Text(
                "An azimuth or pod with two opposed screws? Empty: no.",
                "ВРК с двумя противонаправленными винтами? Пусто: нет.",
            ),
            Kind.FLAG,
            symbol="η1",
            clause="A1 5.6.2",
            default=False,
        ),
        Field(
            "drive",
            Text("Drive", "Привод"),
            Text("Diesel: it has its own engine.", "Дизельный: свой двигатель."),
            Kind.CHOICE,
            clause="2.4.1.4",
            choices=(
                Choice("electric", Text("electric", "электрический"), ("электро", "ГЭД", "ЭД")),
                Choice("diesel", Text("diesel", "дизельный"), ("дизель",)),
            ),
        ),
        common.link(
            "bus",
            common.BUS_LABEL,
            "Buses",
            Text(
                "From the Buses sheet. DYNPOS-2 and -3 need it, except for a diesel.",
                "С листа «Шины». Для DYNPOS-2 и -3 нужна, кроме дизеля.",
            ),
        ),
        common.link(
            "second_bus",
            Text("Second bus", "Вторая шина"),
            "Buses",
            Text("If it has two feeds.", "Если есть второе питание."),
        ),
        Field(
            "second_feed",
            Text("Second feed", "Второе питание"),
            Text(
                "Shared: half from each bus. Standby: only when the first is dead.",
                "Совместное: поровну с двух шин. Резервное: при потере первой.",
            ),
            Kind.CHOICE,
            clause="2.4.1.8",
            choices=(
                Choice("shared", Text("shared", "совместное"), ("общее", "параллельное")),
                Choice("standby", Text("standby", "резервное"), ("резерв",)),
            ),
        ),
        number(
            "rpm_min",
            Text("Least speed", "Мин. частота вращения"),
            RPM,
            Range(0, 10_000),
            Text("Needed for a diesel-driven fixed pitch.", "Нужна для ВФШ с дизельным приводом."),
            symbol="RPMmin",
            clause="2.4.1.6",
        ),
        number(
            "rpm_max",
            Text("Top speed", "Макс. частота вращения"),
            RPM,
            positive(10_000),
            Text(
                "Of the propeller, ahead. Needed with the least speed.",
                "Винта, на передний ход. Нужна вместе с минимальной.",
            ),
            symbol="RPMmaxAH",
            clause="A1 5.2.7",
        ),
        number(
            "rpm_max_astern",
            Text("Top speed astern", "Макс. частота на задний ход"),
            RPM,
            positive(10_000),
            Text("Empty: as ahead.", "Пусто: как на передний."),
            symbol="RPMmaxAS",
            clause="A1 5.2.7",
        ),
        number(
            "idle_power_kw",
            Text("Idle power", "Мощность холостого хода"),
            KW,
            Range(0, 60_000),
            Text("Drawn at zero thrust. Empty: 0.", "При нулевой тяге. Пусто: 0."),
            clause="A1 5.5.7",
            default=0.0,
        ),
        number(
            "thrust_kn",
            Text("Declared thrust", "Заявленный упор"),
            KN,
            positive(10_000),
            Text(
                "Nominal, without losses. Level 1 only compares it; level 2 uses it.",
                "Номинальный, без потерь. В ДУ1 только сравнивается, в ДУ2 применяется.",
            ),
            symbol="F0",
            clause="2.4.1.4",
        ),
        number(
            "thrust_astern_kn",
            Text("Declared thrust astern", "Заявленный упор назад"),
            KN,
            positive(10_000),
            Text("The same, for a propeller astern.", "То же для гребного винта на задний ход."),
            symbol="F0 AS",
            clause="2.4.1.4",
        ),
        common.reference(),
    ),
)

RUDDERS = Sheet(
    "Rudders",
    Text("Rudders", "Рули"),
    Text(
        "Rudders that stand in a propeller's wash.", "Рули, установленные в струе гребного винта."
    ),
    Layout.TABLE,
    unique=("thruster",),
    max_items=24,
    fields=(
        common.THRUSTER,
        Field(
            "profile",
            Text("Profile", "Профиль"),
            Text("Sets k1.", "Определяет k1."),
            Kind.CHOICE,
            clause="A1 5.6.4",
            often_needed=True,
            choices=(
                Choice("naca", Text("NACA", "NACA")),
                Choice("flat_side", Text("flat side", "плоскобокий")),
                Choice("hollow", Text("hollow", "каплеобразный")),
                Choice("high_lift", Text("high lift", "с закрылком"), ("руль с закрылком", "flap")),
                Choice("fishtail", Text("fishtail", "рыбий хвост")),
                Choice("single_plate", Text("single plate", "плоский"), ("плоский руль",)),
            ),
        ),
        number(
            "area_m2",
            Text("Area in the wash", "Площадь в струе винта"),
            M2,
            positive(200),
            Text("Only the part in the propeller's wash.", "Только часть, находящаяся в струе."),
            symbol="AR",
            clause="2.4.1.7",
            required=True,
        ),
        number(
            "max_angle_deg",
            Text("Greatest angle", "Макс. угол перекладки"),
            DEG,
            positive(90),
            Text(
                "To either side. The limit on the Conditions sheet applies too.",
                "На каждый борт. Действует и предел с листа «Условия».",
            ),
            symbol="δmax",
            clause="2.4.1.7",
            required=True,
        ),
        number(
            "drive_power_kw",
            Text("Steering gear power", "Мощность привода"),
            KW,
            positive(5000),
            Text("Only reported.", "Только для отчета."),
            clause="2.4.1.7",
        ),
        number(
            "k1",
            Text("Maker's k1", "k1 изготовителя"),
            None,
            positive(4),
            Text("For a profile that is not in the list.", "Для профиля, которого нет в списке."),
            symbol="k1",
            clause="A1 5.6.5",
        ),
        common.reference(Tier.LEVEL_1),
    ),
)

SECTORS = Sheet(
    "Sectors",
    Text("Sectors", "Сектора"),
    Text(
        "Directions in which a steerable unit may not push. They are directions of the force: "
        "the wash goes the opposite way.",
        "Запрещенные направления тяги поворотных движителей. Задается направление силы: "
        "струя направлена в противоположную сторону.",
    ),
    Layout.TABLE,
    max_items=300,
    aliases=("Секторы", "Запрещенные сектора"),
    fields=(
        common.THRUSTER,
        number(
            "from_deg",
            Text("From", "От"),
            DEG,
            ANGLE,
            Text(
                "Clockwise from the bow. The edge is allowed.",
                "По часовой стрелке от носа. Граница разрешена.",
            ),
            symbol="δ1",
            clause="A1 5.4.4",
            required=True,
        ),
        number(
            "to_deg",
            Text("To", "До"),
            DEG,
            ANGLE,
            Text(
                "Going clockwise; 350 to 10 passes the bow.",
                "По часовой стрелке; от 350 до 10 — через нос.",
            ),
            symbol="δ2",
            clause="A1 5.4.4",
            required=True,
        ),
        common.CASE,
        common.link(
            "protects",
            Text("Protects", "Защищаемый движитель"),
            "Thrusters",
            Text(
                "Name the thruster that the sector keeps the wash off. The sector lapses while "
                "that unit is not running.",
                "Укажите движитель, который сектор защищает от струи. Пока этот движитель не "
                "работает, сектор не действует.",
            ),
        ),
    ),
)
