"""The template's first sheet: the steps, drawings of the conventions, and links to the sheets."""

from collections.abc import Sequence

from dpcap_xl._input.declaration import frame
from dpcap_xl._input.declaration.kinds import Sheet
from dpcap_xl._output.content.blocks import Chapter
from dpcap_xl._output.sheets import styles
from dpcap_xl._output.sheets.chapters import PORTRAIT_STEP_PX, lay_blocks
from dpcap_xl._output.sheets.document import Document, Link
from dpcap_xl._output.sheets.pager import Pager, gap
from dpcap_xl._output.template import conventions
from dpcap_xl._text.language import Text
from dpcap_xl._text.notices import Place

_TITLE = Text("Input for DP capability plots", "Исходные данные для расчета диаграмм удержания")
_STEPS = (
    Text(
        "1. Fill in the four required sheets, which are marked with an asterisk below. Fill in the "
        "other sheets if they apply to the vessel, or leave them empty.",
        "1. Заполните четыре обязательных листа (в перечне ниже они отмечены звездочкой). "
        "Остальные листы заполните, если они относятся к судну, или оставьте пустыми.",
    ),
    Text(
        "2. Save the file and drop it on the dpcap-xl window. The window lists any mistakes, draws "
        "the plot, and does both again each time you save. It never changes this file.",
        "2. Сохраните файл и перетащите его в окно dpcap-xl. Программа покажет ошибки, построит "
        "диаграмму и будет повторять расчет при каждом сохранении. Сам файл она не изменяет.",
    ),
    Text(
        "3. Write the results workbook and the Word report with the window's buttons. In a "
        "terminal, the command dpcap-xl FILE.xlsx --docx REPORT.docx does the same.",
        "3. Сохраните книгу результатов и отчет Word кнопками в окне программы. В командной строке "
        "то же делает команда dpcap-xl ФАЙЛ.xlsx --docx ОТЧЕТ.docx.",
    ),
)
_COLOUR_KEY = (
    (Text("* Required", "* Заполняется обязательно"), styles.REQUIRED),
    (Text("Needed where its help says so", "Заполняется по пояснению"), styles.OFTEN_NEEDED),
    (Text("Optional", "Можно не заполнять"), styles.OPTIONAL),
)
_MORE = Text(
    "The full template also has the sheets for levels 2 and 2N, variants, site studies and another "
    "program's limits. To move your data into it, run: dpcap-xl template FULL.xlsx --full --from "
    "FILE.xlsx",
    "В полном шаблоне есть также листы для ДУ2 и ДУ2Н, вариантов, оценки работоспособности и "
    "результатов другой программы. Чтобы перенести в него свои данные, выполните команду: "
    "dpcap-xl template ПОЛНЫЙ.xlsx --full --from ФАЙЛ.xlsx",
)
_AXES = Text(
    "The x axis runs forward from midships, and the y axis to starboard. The heading α is where "
    "the weather comes from. The thrust direction δ is where the force points; the wash goes the "
    "other way. Both angles run clockwise from the bow.",
    "Ось x направлена в нос от мидель-шпангоута, ось y — на правый борт. Курсовой угол α "
    "показывает, откуда приходит возмущение. Угол δ задает направление силы тяги; струя направлена "
    "в обратную сторону. Оба угла отсчитываются по часовой стрелке от носа.",
)
_SYMBOLS = Text(
    "The symbols are those of the Vessel and Hull sheets.",
    "Обозначения соответствуют листам «Судно» и «Корпус».",
)
_NAME_STEPS = 15


def add_guide(document: Document, sheets: Sequence[Sheet], is_full: bool) -> None:
    pager = Pager(document, document.say(frame.GUIDE), PORTRAIT_STEP_PX)
    pager.put([pager.across(_TITLE, styles.TITLE), gap(3)])
    pager.put([pager.across(step, styles.PROSE) for step in _STEPS])
    words = [text for text, _ in _COLOUR_KEY]
    centred = [look._replace(align="center") for _, look in _COLOUR_KEY]
    pager.put([gap(), pager.line(words, centred, [pager.steps // len(words)] * len(words))])
    lay_blocks(pager, _conventions())
    pager.new_page()
    pager.hold(pager.across(Text("Sheets", "Листы книги"), styles.HEADINGS[2]))
    looks = (styles.WORDS._replace(colour=styles.NAVY, is_bold=True), styles.WORDS)
    for sheet in sheets:
        name = document.say(sheet.label)
        values = [Link(f"{name} *" if sheet.required else name, Place(name)), sheet.help]
        pager.put([pager.line(values, looks, [_NAME_STEPS, pager.steps - _NAME_STEPS])])
    if not is_full:
        pager.put([gap(), pager.across(_MORE, styles.SMALL)])


def _conventions() -> Chapter:
    chapter = Chapter("", "", frame.GUIDE)
    chapter.subheading(Text("Axes and angles", "Оси и углы"))
    chapter.paragraph(_AXES)
    chapter.figure("axes", "", conventions.axes())
    chapter.subheading(Text("Hull measures", "Размеры корпуса"))
    chapter.paragraph(_SYMBOLS)
    chapter.figure("profile", "", conventions.profile())
    chapter.figure("waterline", "", conventions.waterline())
    return chapter
