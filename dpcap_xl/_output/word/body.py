"""A report's chapters as the body of a Word document."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

from dpcap_xl._output.content.blocks import Chapter, Equation, Figure, Heading, Paragraph, Table
from dpcap_xl._output.content.values import said
from dpcap_xl._output.typesetting import captions, formulas
from dpcap_xl._output.typesetting.measure import MM_PER_PT, wrapped
from dpcap_xl._output.typesetting.rows import leads, side_by_side
from dpcap_xl._output.word import markup, styles
from dpcap_xl._output.word.equations import equation_xml
from dpcap_xl._output.word.markup import KEEP_WITH_NEXT, NEW_PAGE, paragraph, text_runs
from dpcap_xl._output.word.tables import word_tables
from dpcap_xl._text.language import Language, Text

# Takes a description of the report's next figure. Gives the run that shows it, and its height.
NextPicture = Callable[[str], tuple[str, float]]

_KINDS = {
    "body": "BodyText",
    "item": "ListBullet",
    "lines": "Lines",
    "note": "Note",
    "warning": "Warning",
}
_CENTRED = '<w:ind w:firstLine="0"/><w:jc w:val="center"/>'
# Russian typography keeps a figure on the line of its unit, and a number on the line of its word.
_BOUND = re.compile(
    r"(?<=\d) (?=(?:м/с|уз|кН|кВт|м|ч|сут)\b)"
    r"|(?:(?<=таблице)|(?<=рисунке)|(?<=разделе)|(?<=п\.)|(?<=№)) (?=\d)"
)
_NUMBER_MM = 16.0  # the margin in which an equation's number stands
_EQUATION_PT = 34.0


class ContentsEntry(NamedTuple):
    title: str
    level: int
    bookmark: str
    page: int  # an estimate, from the body's first page as 0, which Word replaces with its own


class Body:
    """Gathers the XML, and reckons roughly on which page each heading falls."""

    def __init__(self, language: Language, next_picture: NextPicture) -> None:
        self._language, self._next_picture = language, next_picture
        self.pieces: list[str] = []
        self.entries: list[ContentsEntry] = []
        self._counts: Counter[str] = Counter()
        self._is_landscape = False
        self._sheet: Text | None = None
        self._page, self._used_pt = -1, 0.0

    @property
    def _page_mm(self) -> tuple[float, float]:
        return styles.LANDSCAPE_MM if self._is_landscape else styles.PORTRAIT_MM

    def _take(self, height_pt: float, is_whole: bool = False) -> None:
        page_pt = self._page_mm[1] / MM_PER_PT
        if is_whole and self._used_pt + height_pt > page_pt:
            self._turn_page()
        pages, self._used_pt = divmod(self._used_pt + height_pt, page_pt)
        self._page += int(pages)

    def _turn_page(self) -> None:
        self._page, self._used_pt = self._page + 1, 0.0

    def _text_pt(self, style: str, text: str) -> float:
        look = styles.LOOKS[style]
        lines = wrapped(text, self._page_mm[0] - 4, look.size_pt * styles.NARROWER)
        return len(lines) * 1.15 * look.size_pt * look.spacing + look.before_pt + look.after_pt

    def _add(self, style: str, text: str, properties: str = "") -> None:
        self.pieces.append(paragraph(style, text_runs(_BOUND.sub("\u00a0", text)), properties))
        self._take(self._text_pt(style, text))

    def add_chapter(self, chapter: Chapter, starts_section: bool) -> None:
        """A chapter starts a page where the workbook starts a sheet. So does a new section."""
        starts_page = chapter.sheet != self._sheet or chapter.is_annex
        self._is_landscape, self._sheet = chapter.is_landscape, chapter.sheet
        self._counts.clear()
        if starts_page or starts_section:
            self._turn_page()
        properties = NEW_PAGE if starts_page and not starts_section else ""
        if title := captions.chapter_title(chapter, self._language):
            is_centred = chapter.is_annex or not chapter.number
            self._add_heading(title, 0, properties + (_CENTRED if is_centred else ""))
        leading = leads(chapter.blocks, self._language)
        for row in side_by_side(chapter.blocks):
            match block := row[0]:
                case Heading():
                    self._add_section(block)
                case Paragraph():
                    text = said(block.text, self._language)
                    self._add(_KINDS[block.kind], text, KEEP_WITH_NEXT if block in leading else "")
                case Equation():
                    self._add_equation(block)
                case Table():
                    self._add_table(block)
                case Figure():
                    self._add_figures([one for one in row if isinstance(one, Figure)])

    def _add_heading(self, title: str, level: int, properties: str) -> None:
        number, style = len(self.entries) + 1, f"Heading{level + 1}"
        bookmark = f"_Toc{number:08d}"
        self._take(self._text_pt(style, title) + 40, is_whole=True)
        self._used_pt -= 40  # the lines that stay with the heading are counted in their turn
        self.entries.append(ContentsEntry(title, level, bookmark, self._page))
        start = f'<w:bookmarkStart w:id="{number}" w:name="{bookmark}"/>'
        content = f'{start}{text_runs(title)}<w:bookmarkEnd w:id="{number}"/>'
        self.pieces.append(paragraph(style, content, properties))

    def _add_section(self, heading: Heading) -> None:
        title, properties = captions.section_title(heading, self._language), ""
        if heading.starts_page and self._used_pt > 100:  # not straight after a chapter's title
            properties = NEW_PAGE
            self._turn_page()
        if heading.number:
            self._add_heading(title, 1, properties)
        else:
            self._add("Heading3", title, properties)

    def _caption(self, block: Table | Figure) -> str:
        """The number is a field, so a table or figure that the office adds renumbers the rest."""
        text, number = said(block.caption, self._language), said(block.number, self._language)
        if not number:
            return text_runs(text)
        kind = (captions.TABLE if isinstance(block, Table) else captions.FIGURE)(self._language)
        chapter, _, own = number.rpartition(".")
        self._counts[kind] += 1
        restart = rf" \r {own}" if self._counts[kind] == 1 or not own.isdigit() else ""
        counter = markup.field(rf"SEQ {kind} \* ARABIC{restart}", own)
        return text_runs(f"{kind} {chapter}.") + counter + text_runs(f" — {text}")

    def _add_equation(self, equation: Equation) -> None:
        language, width_mm = self._language, self._page_mm[0]
        nodes = formulas.parse(said(equation.formula, language) + equation.ending, language)
        number = said(equation.number, language)
        kept = KEEP_WITH_NEXT if equation.where else ""
        widths_mm = [width_mm - _NUMBER_MM, _NUMBER_MM]
        contents = [
            paragraph("Formula", equation_xml(nodes), kept),
            paragraph(
                "Formula", text_runs(number and f"({number})"), f'{kept}<w:jc w:val="right"/>'
            ),
        ]
        middle = '<w:vAlign w:val="center"/>'
        cells = "".join(
            markup.cell(*pair, middle) for pair in zip(widths_mm, contents, strict=True)
        )
        self.pieces.append(markup.table("Layout", widths_mm, markup.row(cells)))
        self._take(_EQUATION_PT, is_whole=True)
        for k, meaning in enumerate(equation.where):
            lead, text = "" if k else captions.WHERE(language), said(meaning, language)
            self.pieces.append(paragraph("Meaning", text_runs(lead) + markup.TAB + text_runs(text)))
            self._take(self._text_pt("Meaning", text))
        self._add("Gap", "")

    def _add_table(self, table: Table) -> None:
        parts = word_tables(table, self._language, self._page_mm[0], self._is_landscape)
        for k, part in enumerate(parts):
            if k:
                caption = text_runs(captions.continuation(table, self._language))
            else:
                caption = self._caption(table)
            self.pieces += [
                paragraph("Caption" if caption else "Gap", caption, KEEP_WITH_NEXT),
                part.xml,
            ]
            self._take(part.height_pt + 24, part.is_whole)
        self._add("Note" if table.note else "Gap", said(table.note, self._language))

    def _add_figures(self, figures: Sequence[Figure]) -> None:
        """A figure's note stands between it and its caption."""
        columns, tallest_pt = [], 0.0
        for figure in figures:
            note = said(figure.note, self._language)
            picture, height_mm = self._next_picture(said(figure.caption, self._language))
            own = paragraph("Picture", picture)
            own += paragraph("PictureNote", text_runs(note)) if note else ""
            spacing = '<w:spacing w:before="40" w:after="160"/><w:jc w:val="center"/>'
            columns.append(own + paragraph("Caption", self._caption(figure), spacing))
            height_pt = height_mm / MM_PER_PT + 30
            tallest_pt = max(
                tallest_pt, height_pt + (self._text_pt("PictureNote", note) if note else 0)
            )
        self._take(tallest_pt, is_whole=True)
        if len(figures) == 1:
            self.pieces += columns
            return
        width_mm, top = styles.PORTRAIT_MM[0] / len(figures), '<w:vAlign w:val="top"/>'
        free = '<w:pStyle w:val="Picture"/><w:keepNext w:val="0"/>'  # or all such rows would cling
        cells = "".join(
            markup.cell(width_mm, own.replace('<w:pStyle w:val="Picture"/>', free), top)
            for own in columns
        )
        self.pieces.append(markup.table("Layout", [width_mm] * len(figures), markup.row(cells)))
        self._add("Gap", "")
