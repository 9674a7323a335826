"""The report of one vessel, in the order of the guideline's appendix 3."""

from collections.abc import Sequence

from dpcap_xl._output.content.blocks import Report
from dpcap_xl._output.input_names import moved_to_copy
from dpcap_xl._output.report import findings, words
from dpcap_xl._output.report.abbreviations import add_abbreviations
from dpcap_xl._output.report.annex import annex_chapter
from dpcap_xl._output.report.capability_plots import plots_chapter
from dpcap_xl._output.report.conclusion import conclusion_chapter
from dpcap_xl._output.report.configuration import configuration_chapter
from dpcap_xl._output.report.departures import departures_chapter
from dpcap_xl._output.report.introduction import introduction_chapter, title_page
from dpcap_xl._output.report.method.chapter import method_chapter
from dpcap_xl._output.report.overview import overview_chapter
from dpcap_xl._output.report.particulars import particulars_chapter
from dpcap_xl._output.report.references import references_chapter
from dpcap_xl._output.report.studies import studies_chapter, studies_conclusions
from dpcap_xl._output.report.summary import summary_chapter
from dpcap_xl._output.results import Results
from dpcap_xl._text.language import joined
from dpcap_xl._text.notices import Notice, tidied

_FOOTER_LETTERS = 100


def report_of(results: Results, reading: Sequence[Notice] | None = None) -> Report:
    """All that the report says, for the workbook and the Word document alike.

    `reading` are the findings on how the original file was typed. `verify` takes them from the
    results, since the copy of the input does not repeat them.
    """
    found, project = results.capability, results.capability.project
    notices = [
        *results.checked.content,
        *results.remarks,
        *(results.checked.reading if reading is None else reading),
    ]
    record_columns = [item for item in notices if item.code == findings.RECORD_COLUMN_READ]
    notices = [item for item in notices if item.code != findings.RECORD_COLUMN_READ]
    notices = tidied(moved_to_copy(notices, results.checked.source), len(notices))

    introduction = introduction_chapter(project)
    plots, figure_numbers = plots_chapter(results)
    chapters = [
        introduction,
        plots,
        particulars_chapter(results),
        configuration_chapter(found, figure_numbers),
        summary_chapter(found),
        method_chapter(found),
        departures_chapter(results),
        findings.input_chapter(results.checked, notices),
    ]
    if results.studied:
        chapters.append(studies_chapter(results, "9", notices))
    if record_columns:
        findings.add_record_columns(chapters[-1], record_columns)
    chapters += [
        conclusion_chapter(results, notices, studies_conclusions(results)),
        references_chapter(project),
        annex_chapter(found),
    ]
    add_abbreviations(introduction, chapters)

    vessel = project.vessel
    marks = [words.short(text, 45) for text in (vessel.document_number, vessel.revision) if text]
    room = _FOOTER_LETTERS - sum(len(mark.en) for mark in marks)
    footer = joined(" · ", words.short(vessel.name, max(room, 30)), *marks)
    return Report(footer, chapters, title_page(project), overview_chapter(results, notices))
