"""Units, and the ways people type them."""

from dpcap_xl._input.declaration.kinds import Unit
from dpcap_xl._text.language import Text

M = Unit(Text("m", "м"), ("metre", "metres", "meter", "meters", "метр", "метра", "метров"))
M2 = Unit(Text("m²", "м²"), ("m^2", "м^2", "sq m", "кв. м"))
KM = Unit(Text("km", "км"))
DEG = Unit(Text("deg", "град"), ("°", "degree", "degrees", "градус", "градуса", "градусов"))
KW = Unit(Text("kW", "кВт"))
KN = Unit(Text("kN", "кН"))
KNM = Unit(Text("kN·m", "кН·м"))
KNOT = Unit(Text("kn", "уз"), ("kt", "kts", "knot", "knots", "узел", "узла", "узлов"))
MS = Unit(Text("m/s", "м/с"), ("м/сек", "m/sec", "mps", "m s-1"))
S = Unit(Text("s", "с"), ("sec", "сек"))
H = Unit(Text("h", "ч"), ("hours", "час", "часов"))
RPM = Unit(Text("rpm", "об/мин"), ("1/min", "1/мин"))
PCT = Unit(Text("%", "%"), ("pct", "percent"))
KG_M3 = Unit(Text("kg/m³", "кг/м³"), ("kg/m^3", "кг/м^3"))
RAD_S = Unit(Text("rad/s", "рад/с"), ("1/s", "1/с"))

ALL = (M, M2, KM, DEG, KW, KN, KNM, KNOT, MS, S, H, RPM, PCT, KG_M3, RAD_S)

# Units that no field takes, known so that they are refused by name.
FOREIGN = (
    *("mm", "мм", "cm", "см", "ft", "фут", "in", "nm", "миль", "mm2", "cm2", "см2", "мм2", "ft2"),
    *("W", "Вт", "MW", "МВт", "hp", "bhp", "л.с.", "kVA", "кВА", "rad", "рад", "Hz", "Гц"),
    *("N", "Н", "MN", "t", "т", "tf", "тс", "kg", "кг", "kgf", "кгс", "tm", "тм", "t/m3", "т/м3"),
    *(
        "km/h",
        "km/hr",
        "kph",
        "км/ч",
        "mph",
        "cm/s",
        "см/с",
        "Bft",
        "балл",
        "баллы",
        "min",
        "мин",
        "rps",
        "об/с",
    ),
)
