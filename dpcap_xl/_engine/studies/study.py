"""Every study that the input asks for, for the intact vessel and its worst case failure."""

from dataclasses import dataclass

from dpcap_xl._engine.calculation.capability import Capability
from dpcap_xl._engine.studies.asked import Site, Studies
from dpcap_xl._engine.studies.current import CurrentEnvelope, current_envelope
from dpcap_xl._engine.studies.margin import Margin, margin
from dpcap_xl._engine.studies.record import RecordWorkability, record_workability
from dpcap_xl._engine.studies.rose import RoseWorkability, rose_workability
from dpcap_xl._engine.studies.timeline import Timeline, timeline_of


@dataclass(frozen=True)
class Studied:
    site: Site
    timeline: Timeline | None
    margins: list[Margin]
    envelopes: list[CurrentEnvelope]
    roses: list[RoseWorkability]
    records: list[RecordWorkability]

    def __bool__(self) -> bool:
        return bool(self.margins or self.envelopes or self.roses or self.records)


def study(found: Capability, asked: Studies) -> Studied:
    subjects = [(loading, case) for loading in found.loadings for case in loading.main_cases]
    site, record = asked.site, asked.record
    line = timeline_of(record) if record else None
    return Studied(
        site,
        line,
        margins=[margin(*subject, weather) for weather in asked.weathers for subject in subjects],
        envelopes=[
            current_envelope(*subject, wind)
            for wind in asked.envelope_winds
            for subject in subjects
        ],
        roses=[
            result
            for subject in subjects
            if asked.rose
            for result in rose_workability(*subject, asked.rose, site.rose_sector_deg)
        ],
        records=[
            record_workability(*subject, record, line, site)
            for subject in subjects
            if record and line
        ],
    )
