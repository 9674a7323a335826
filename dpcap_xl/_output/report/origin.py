"""The guideline and the program, as every document of ours names them."""

from datetime import date

from dpcap_xl._text.language import Text
from dpcap_xl._version import __version__
from dpcap_xl.guideline.constants import EDITION

GUIDELINE = Text(
    "Russian Maritime Register of Shipping. Guideline for the calculation of capability plots of "
    "ships with dynamic positioning systems (DP Capability Plots), in force from {date}",
    "Руководство по расчету диаграмм удержания судов с системами динамического позиционирования "
    "(DP Capability Plots). Российский морской регистр судоходства, введено в действие {date}",
).filled(date=date.fromisoformat(EDITION))
_MADE_WITH = Text(
    "Calculated with dpcap-xl {version}", "Расчет выполнен в программе dpcap-xl {version}"
)


def made_with() -> Text:
    return _MADE_WITH.filled(version=__version__)
