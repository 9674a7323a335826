"""What a verification comes to, and what it leaves unchecked."""

from collections.abc import Sequence
from dataclasses import dataclass

from dpcap_xl._engine.claims import Review
from dpcap_xl._jobs.verification.overstatement import Overstatement
from dpcap_xl._output.content.values import printed
from dpcap_xl._text.language import Language, Text, joined
from dpcap_xl._text.notices import Notice, has_errors
from dpcap_xl._version import __version__

UNCHECKED = Text("What was not checked", "Что не проверялось")
NO_CHARTS = Text(
    "Charts and their data were not checked, since the file is not an .xlsx.",
    "Диаграммы и их данные не проверялись, так как файл сохранен не в формате .xlsx.",
)
NOTHING_COMPARED = Text(
    "No figure was compared, since the input that the results carry has errors.",
    "Числовые значения не сравнивались, так как в исходных данных этих результатов есть ошибки.",
)

_PASSES = Text(
    "The results agree with a new calculation from the input that they carry.",
    "Результаты совпадают с новым расчетом по содержащимся в них исходным данным.",
)
_FAILS = Text(
    "The results do not pass verification; the errors say why.",
    "Результаты не прошли сверку; причины указаны в сообщениях об ошибках.",
)
_OVERSTATED = Text(
    "On the sheet “{sheet}”, limits are higher than the input gives ({count} in all), by up to "
    "{most} m/s.",
    "На листе «{sheet}» предельные скорости ветра выше, чем следует из исходных данных (всего "
    "{count}); наибольшее завышение составляет {most} м/с.",
)
_FIGURES_ONLY = Text(
    "They state that release {release} wrote them, and this is release {running}, so only their "
    "figures were compared ({count} in all).",
    "В них указана версия {release}, а сверка выполнена версией {running}, поэтому сравнивались "
    "только числовые значения (всего {count}).",
)
_CLAIMS_HOLD = Text(
    "No claimed limit exceeds ours by more than the tolerance.",
    "Ни один заявленный предел не превышает расчетный больше чем на допуск.",
)
_CLAIMS_FAIL = Text(
    "Some claimed limits exceed ours by more than the tolerance.",
    "Часть заявленных пределов превышает расчетные больше чем на допуск.",
)
_INPUT = Text(
    "Whether the input is true of the vessel was not checked. Compare it with the drawings and "
    "the FMEA.",
    "Соответствие исходных данных судну не проверялось. Сравните их с чертежами и анализом видов "
    "и последствий отказов (FMEA).",
)
_OTHER_FILES = Text(
    "Prints, Word reports and picture files were not checked: only this workbook was.",
    "Распечатки, отчеты Word и файлы рисунков не проверялись: сверена только эта книга.",
)
_UNCLAIMED = Text(
    "Of the other program's results, only the limits on the sheet of claims were checked.",
    "Из результатов другой программы проверены только пределы на листе заявленных пределов.",
)


@dataclass
class ComparisonFindings:
    """What one way of comparing a results workbook found."""

    notices: list[Notice]
    unchecked: list[Text]
    figure_count: int | None = None  # given if only the figures were compared
    overstated: Overstatement | None = None


@dataclass
class Verification:
    """`release` is the one that the results state, and is empty if there are only claims."""

    release: str = ""
    input_notices: Sequence[Notice] = ()
    results: ComparisonFindings | None = None
    claims: Review | None = None
    claim_notices: Sequence[Notice] = ()

    @property
    def summary(self) -> Text:
        sentences = []
        if results := self.results:
            fails = has_errors([*self.input_notices, *results.notices])
            sentences.append(_FAILS if fails else _PASSES)
            if fails and results.overstated:
                sheet, count, most_ms = results.overstated
                most = printed(most_ms, 1)
                sentences.append(_OVERSTATED.filled(sheet=sheet, count=count, most=most))
            if results.figure_count is not None:
                values = {"running": __version__, "count": results.figure_count}
                sentences.append(_FIGURES_ONLY.filled(release=self.release, **values))
        if self.claims:
            sentences.append(_CLAIMS_FAIL if has_errors(self.claim_notices) else _CLAIMS_HOLD)
        return joined(" ", *sentences)

    @property
    def unchecked(self) -> Sequence[Text]:
        sentences = [_INPUT]
        if self.results:
            sentences += [*self.results.unchecked, _OTHER_FILES]
        if self.claims:
            sentences.append(_UNCLAIMED)
        return sentences

    def to_json(self, language: Language) -> dict[str, object]:
        return {
            "release": self.release or None,
            "figures_only": bool(self.results and self.results.figure_count is not None),
            "summary": self.summary(language),
            "unchecked": [sentence(language) for sentence in self.unchecked],
        }
