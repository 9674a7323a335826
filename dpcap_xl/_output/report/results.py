"""The results workbook: the printed report, then the sheets that stay out of the print."""

from collections.abc import Sequence

from dpcap_xl._input.declaration import frame
from dpcap_xl._output.audit.sheet import Picks, add_audit
from dpcap_xl._output.report import findings
from dpcap_xl._output.report.annex import add_annex
from dpcap_xl._output.report.data_sheets import add_details, add_limits, detail_columns
from dpcap_xl._output.report.inputs import add_inputs, sheet_name
from dpcap_xl._output.report.method import add_method
from dpcap_xl._output.report.particulars import add_particulars
from dpcap_xl._output.report.plots import add_all_plots, add_plots
from dpcap_xl._output.report.points import groups_of
from dpcap_xl._output.report.polar import Plotter
from dpcap_xl._output.report.studies import add_studies
from dpcap_xl._output.report.summary import add_summary
from dpcap_xl._output.report.words import short
from dpcap_xl._output.results import Results
from dpcap_xl._output.sheets.document import Document
from dpcap_xl._text.catalogue import SEVERITIES
from dpcap_xl._text.language import Language
from dpcap_xl._text.notices import Notice, tidied
from dpcap_xl._version import __version__


def _entries(
    results: Results, notices: Sequence[Notice], language: Language
) -> list[findings.Entry]:
    """Pointing at the copy of the input that the results carry."""
    source = results.checked.source
    names = {table.name: sheet_name(table, source.language) for table in source.tables.values()}
    moved = (
        n.moved(n.place._replace(sheet=names.get(n.place.sheet, n.place.sheet))) for n in notices
    )
    return [findings.entry(item, language) for item in tidied(moved, len(notices))]


def results_document(
    results: Results,
    language: Language,
    *,
    version: str = __version__,
    picks: Picks | None = None,
    reading: Sequence[findings.Entry] | None = None,
) -> Document:
    """The keywords are what `verify` takes from the file, since the input does not decide them.

    `reading` are the findings on how the original file was typed.
    """
    found, vessel = results.capability, results.capability.project.vessel
    parts = ((vessel.name, 50), (vessel.document_number, 60), (vessel.revision, 12))
    footer = " · ".join(short(text, most).en for text, most in parts if text)
    document = Document(language, footer, frame.CHART_DATA)
    if reading is None:
        reading = _entries(results, results.checked.reading, language)
    entries = [*_entries(results, results.checked.content + results.remarks, language), *reading]
    entries.sort(key=lambda entry: SEVERITIES.index(entry.severity))
    plotter = Plotter(found, *filter(None, [results.by_design]))
    groups = [groups_of(loading) for loading in found.loadings]
    flows = [
        add_plots(document, results, plotter),
        add_particulars(document, results),
        add_method(document, results, entries),
    ]
    if results.studied:
        flows.append(add_studies(document, results))
    flows.append(add_annex(document, found, groups))
    add_summary(
        document, results, version, sum(entry.severity == "warning" for entry in entries), flows
    )
    add_limits(document, found)
    details = add_details(document, found, groups)
    add_all_plots(document, found, plotter)
    add_audit(document, results, details, detail_columns(groups[0]), picks)
    document.pages.append(document.data)
    add_inputs(document, results.checked.source)
    return document
