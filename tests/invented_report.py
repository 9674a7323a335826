"""A small report with every kind of block, for the renderers' tests."""

import math

from dpcap_xl._output.content.blocks import Chapter, Column, Report, TitlePage
from dpcap_xl._output.content.drawing import Drawing, hull_outline
from dpcap_xl._output.content.figures import Curve, LinePlot, PolarPlot
from dpcap_xl._output.content.symbols import with_symbols
from dpcap_xl._output.content.values import Limit, Toned
from dpcap_xl._text.language import Text

HEADINGS = [10.0 * k for k in range(36)]
NAMES = ["<b>", "$x^2$", "=1+1", "Лист!A1", "_x0041_"]
SHEET = Text("Report", "Отчет")


def wind_ms(heading_deg, k):
    return min(25.0, (14 - 2 * k) / (abs(math.sin(math.radians(heading_deg))) + 0.45))


def polar(count=3, **options):
    curves = [
        Curve(NAMES[k], HEADINGS, [wind_ms(heading, k) for heading in HEADINGS])
        for k in range(count)
    ]
    curves.append(Curve(Text("End of search", "Конец поиска"), HEADINGS, [25.0] * 36, "bound"))
    title = [Text("Invented vessel", "Вымышленное судно"), NAMES[1]]
    return PolarPlot(title, Text("Wind speed, m/s", "Скорость ветра, м/с"), curves, **options)


def plan():
    drawing = Drawing(170, 50, (0, 0), 100)
    drawing.line(hull_outline(-40, 40, 18))
    for k, name in enumerate(NAMES):
        drawing.arrow((15 * k - 30, 0), (15 * k - 27, 6))
        drawing.label((15 * k - 30, 0), name, "below")
    return drawing.sketch()


def report():
    overview = Chapter("", "", Text("Summary", "Сводка"))
    overview.figure("overview", "", polar())
    first = Chapter("1", Text("Plots", "Диаграммы"), SHEET)
    first.section(Text("Limits", "Пределы"))
    first.paragraph(with_symbols("The force F_X is in kN. " * 12, "Сила F_X дана в кН. " * 12))
    first.paragraph(NAMES[2], "item")
    first.equation(
        r"F_{0} = η_{1}·(D·P)^{2/3} + \frac{0.5·ρ}{\sqrt{1 + \sin^{2}α}}",
        [with_symbols("F_0 is the nominal thrust, N;", "F_0 — номинальный упор, Н;")],
    )
    first.figure("main", Text("Five curves", "Пять кривых"), polar(5), NAMES[0])
    columns = [Column("heading", "α, °"), Column("wind", Text("Wind", "Ветер"), 1)]
    rows = [[heading, Limit(16.39)] for heading in HEADINGS]
    rows[1][1], rows[2][1] = Limit(25.0, "capped"), Limit(0.0, "lost")
    first.table("limits", Text("Limits", "Пределы"), columns, rows, note=NAMES[0])
    columns = [Column("name", Text("Name", "Наименование")), Column("use", "%", 0, "up")]
    first.table("names", NAMES[1], columns, [[name, Toned(99.01, "bad")] for name in NAMES])
    first.figure("half", "A", polar(2, is_half_width=True))
    sines = [Curve("sin", HEADINGS, [-300 * math.sin(math.radians(h)) for h in HEADINGS])]
    first.figure("line", "B", LinePlot(["Load"], "α, °", "F, kN", sines, 90, is_half_width=True))
    first.figure("plan", Text("Plan", "План"), plan())
    annex = Chapter("A", Text("Results", "Результаты"), Text("Annex", "Приложение"), True, True)
    columns = [Column("heading", "α, °")] + [
        Column(
            f"{unit}.{axis}", with_symbols(f"F_{axis}, kN", f"F_{axis}, кН"), 1, group=f"No. {unit}"
        )
        for unit in range(10)
        for axis in "XYZ"
    ]
    rows = [[5.0 * k, *(100.0 * n - 7.25 * k for n in range(30))] for k in range(72)]
    annex.table("wide", Text("Forces", "Силы"), columns, rows)
    roles = [(Text("Drawn up by", "Разработал"), NAMES[2]), (Text("Checked by", "Проверил"), "")]
    title = TitlePage(NAMES[0], Text("Calculation", "Расчет"), NAMES[1:3], "001", roles, ["2026"])
    return Report("R&D " + NAMES[1], [first, annex], title, overview)
