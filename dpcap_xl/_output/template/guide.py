"""The template's first sheet: the steps, and drawings of the conventions."""

from collections.abc import Sequence

from dpcap_xl._input.declaration import frame
from dpcap_xl._input.declaration.kinds import Sheet
from dpcap_xl._output.sheets import styles
from dpcap_xl._output.sheets.chart import Chart
from dpcap_xl._output.sheets.document import Document, Link
from dpcap_xl._output.sheets.drawing import Drawing, arc, around, hull_outline
from dpcap_xl._output.sheets.flow import WIDTH_PX, Column, Flow, Styled
from dpcap_xl._output.sheets.styles import CURVE_COLOURS, GREEN, GREY, RED
from dpcap_xl._text.language import Text
from dpcap_xl._text.notices import Place

_BLUE = CURVE_COLOURS[0]
_STEPS = (
    Text(
        "1. Fill in the four required sheets. Fill in the others if they apply, or leave them "
        "empty.",
        "1. Заполните четыре обязательных листа. Остальные заполните при необходимости или "
        "оставьте пустыми.",
    ),
    Text(
        "2. Save the file. To find mistakes, run: dpcap-xl check FILE.xlsx -o CHECKED.xlsx",
        "2. Сохраните файл. Для поиска ошибок выполните: dpcap-xl check ФАЙЛ.xlsx -o ПРОВЕРКА.xlsx",
    ),
    Text(
        "3. Run: dpcap-xl FILE.xlsx --open. The results are saved beside this file, which is "
        "never changed.",
        "3. Выполните: dpcap-xl ФАЙЛ.xlsx --open. Результаты появятся рядом; сам файл не "
        "изменяется.",
    ),
)
_MORE = Text(
    "For the sheets of levels 2 and 2N, variants, site studies and another program's limits, run: "
    "dpcap-xl template FULL.xlsx --full --from FILE.xlsx",
    "Листы для ДУ2 и ДУ2Н, вариантов, работоспособности и пределов из другой программы добавит "
    "команда: dpcap-xl template ПОЛНЫЙ.xlsx --full --from ФАЙЛ.xlsx",
)
_AXES = Text(
    "x is forward from midships and y is to starboard. Heading α is where the weather comes from. "
    "Thrust direction δ is where the force points; the wash goes the other way. Both angles run "
    "clockwise from the bow.",
    "Ось x направлена в нос от мидель-шпангоута, ось y — на правый борт. Курсовой угол α "
    "показывает, откуда приходит возмущение. Угол δ — направление силы тяги; струя идет в "
    "обратную сторону. Оба угла отсчитываются по часовой стрелке от носа.",
)


def add_guide(document: Document, sheets: Sequence[Sheet], is_full: bool) -> None:
    flow = Flow(document, frame.GUIDE)
    flow.paragraph(
        Text("Input for DP capability plots", "Исходные данные для диаграмм удержания"),
        styles.TITLE,
    )
    for step in _STEPS:
        flow.paragraph(step)
    flow.gap()
    key = (
        Styled(Text("* required", "* обязательно"), styles.REQUIRED),
        Styled(
            Text("needed as its help says", "нужно, как сказано в пояснении"), styles.OFTEN_NEEDED
        ),
        Styled(Text("optional", "необязательно"), styles.OPTIONAL),
    )
    flow.table([Column("", 12)] * 3, [key])
    flow.heading(Text("Axes and angles", "Оси и углы"), 1)
    flow.lead(_AXES, styles.PROSE)
    flow.charts([_axes()])
    flow.heading(Text("Hull measures", "Размеры корпуса"), 1)
    flow.lead(
        Text(
            "The symbols are those of the Vessel and Hull sheets.",
            "Обозначения — как на листах «Судно» и «Корпус».",
        ),
        styles.PROSE,
    )
    flow.charts([_profile()])
    flow.charts([_waterline()])
    flow.heading(Text("Sheets", "Листы"), 1)
    names = [document.say(sheet.label) for sheet in sheets]
    rows = [
        [
            Styled(
                Link(name + " *" * sheet.required, Place(name)),
                styles.WORDS._replace(colour=styles.NAVY, is_bold=True),
            ),
            sheet.help,
        ]
        for name, sheet in zip(names, sheets, strict=True)
    ]
    flow.table([Column("", 9), Column("", 27)], rows, "" if is_full else _MORE)


def _axes() -> Chart:
    drawing = Drawing(WIDTH_PX, 270, (4, -7), 160)
    origin, unit = (0.0, 0.0), (-38.0, 0.0)
    drawing.line(hull_outline(-50, 50, 20), width_pt=1.75)
    drawing.arrow(origin, (64, 0), GREY)
    drawing.arrow(origin, (0, -26), GREY)
    drawing.label((64, 0), Text("x, 0°", "x, 0°"), "right", GREY)
    drawing.label((0, -26), Text("y, 90° (starboard)", "y, 90° (правый борт)"), "below", GREY)
    drawing.label((0, 11), Text("270° (port)", "270° (левый борт)"), "above", GREY)
    drawing.label((-52, 0), "180°", "left", GREY)
    drawing.label(origin, Text("midships", "мидель"), "above", GREY, "circle")
    drawing.line([origin, around(origin, 30, 30)], _BLUE, 0.75, "dash")
    drawing.arrow(around(origin, 55, 30), around(origin, 30, 30), _BLUE)
    drawing.line(arc(origin, 14, 0, 30), _BLUE)
    drawing.label(around(origin, 18, 15), "α", colour=_BLUE)
    drawing.label(
        around(origin, 55, 30),
        Text("wind, waves, current", "ветер, волнение, течение"),
        "below",
        _BLUE,
    )
    drawing.arrow(unit, around(unit, 26, 60), GREEN)
    drawing.line([(unit[0] + 10, 0), unit], GREEN, 0.75, "dash")
    drawing.line(arc(unit, 6, 0, 60), GREEN)
    drawing.label(around(unit, 9.5, 30), "δ", colour=GREEN)
    drawing.label(around(unit, 26, 60), Text("thrust", "тяга"), "below", GREEN)
    drawing.line([unit, around(unit, 18, 240)], RED, 0.75, "dash")
    drawing.label(around(unit, 18, 240), Text("wash", "струя"), "above", RED)
    return drawing.chart()


def _dimension(drawing: Drawing, start: float, end: float, y: float, text: str) -> None:
    drawing.arrow((start, y), (end, y), GREY, both_ends=True)
    drawing.label(((start + end) / 2 - 20, y), text, "above", GREY)


def _profile() -> Chart:
    drawing = Drawing(WIDTH_PX, 250, (4, 1), 160)
    drawing.line(
        [
            (-52, 6),
            (-52, 0),
            (-42, -7),
            (51, -7),
            (56, -5),
            (52, -2),
            (48, 0),
            (60, 9),
            (30, 9),
            (28, 6),
            (-52, 6),
        ],
        width_pt=1.75,
    )
    drawing.line([(32, 9), (32, 19), (45, 19), (49, 9)], width_pt=1.75)
    drawing.line([(-64, 0), (72, 0)], _BLUE, 0.75, "dash")
    for x, top, bottom in (
        (-48, 6, -14),
        (48, 0, -14),
        (0, 9, -14),
        (-52, 25, -21),
        (56, -5, -21),
        (60, 25, 9),
        (2, -18, -23),
    ):
        drawing.line([(x, top), (x, bottom)], GREY, 0.5, "dash")
    _dimension(drawing, -52, 60, 23, "LOA")
    _dimension(drawing, -48, 48, -13, "Lpp")
    _dimension(drawing, -52, 56, -20, "Los")
    drawing.label((2, -20), "XLos", "below", GREY, "circle")
    drawing.label((0, 9), "x = 0", "above", GREY)
    drawing.arrow((66, 0), (66, -7), GREY, both_ends=True)
    drawing.label((66, -3.5), "Tm", "right", GREY)
    drawing.label((14, 4), "SYA, XYA", "right", GREEN, "circle")
    drawing.label((5, -3.5), "SYH, XYH", "right", _BLUE, "circle")
    return drawing.chart()


def _waterline() -> Chart:
    drawing = Drawing(WIDTH_PX, 150, (4, 0), 160)
    outline = hull_outline(-52, 48, 24)
    tip, quarter = (48.0, 0.0), (48 - 25 * (1 - 0.5**0.4), 6.0)
    drawing.line(outline, width_pt=1.75)
    drawing.line([(0, 12), (0, -12)], GREY, 0.5, "dash")
    drawing.line([(0, 0), tip], GREY, 0.5, "dash")
    drawing.line([(20, 6), quarter], GREY, 0.5, "dash")
    drawing.line([tip, around(tip, 17, 225)], RED)
    drawing.line(arc(tip, 6, 180, 225), RED)
    drawing.label(around(tip, 8.5, 200), "β", colour=RED)
    drawing.label(tip, "xmax", "right", RED, "circle")
    drawing.label(quarter, "  xB4", "right", RED, "circle")
    drawing.arrow((22, 0), (22, 6), GREY, both_ends=True)
    drawing.label((22, 3), "B/4", "left", GREY)
    drawing.arrow((-58, -12), (-58, 12), GREY, both_ends=True)
    drawing.label((-58, 0), "B", "left", GREY)
    drawing.label((-26, 0), "SWLA", colour=_BLUE)
    for x in (*range(-52, -32, 3), *range(-22, -4, 3)):
        drawing.line([(x, -12), (x + 4, 12)], _BLUE, 0.25)
    return drawing.chart()
