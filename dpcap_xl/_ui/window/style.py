"""The window's colours, and the few kinds of widget that all its pages use."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFontInfo, QIcon, QPalette
from PySide6.QtWidgets import QApplication, QLabel, QPushButton, QWidget

from dpcap_xl._output.content.figures import GREEN, NAVY, RED

PALE, RULE, AMBER = "#EEF2F8", "#C8CFDA", "#8A5A00"
SANS_SERIF = ["Arial", "Liberation Sans"]  # sketches are measured for these
TONES = {"good": GREEN, "warning": AMBER, "bad": RED, "strong": NAVY}
_GROUNDS = {"good": "#E6F3E7", "warning": "#FFF4D6", "bad": "#FCE6E6", "strong": PALE}

STYLE_SHEET = f"""
QPushButton {{ background: white; border: 1px solid #A9B3C4; border-radius: 4px }}
QPushButton {{ padding: 4px 12px }}
QPushButton:hover {{ background: {PALE} }}
QPushButton:disabled {{ color: #9AA1AD; border-color: #DDE1E8 }}
QPushButton#main:enabled {{ background: {NAVY}; color: white; border-color: {NAVY} }}
QPushButton:focus, QPushButton#main:focus {{ border: 2px solid #3B82D9; padding: 3px 11px }}
QToolBar {{ background: {NAVY}; border: none; padding: 3px 6px; spacing: 4px }}
QToolBar QToolButton {{ color: white; border: none; border-radius: 4px; padding: 4px 9px }}
QToolBar QToolButton:hover, QToolBar QToolButton:focus {{ background: #3A5890 }}
QToolBar QToolButton:disabled {{ color: #7F90B2 }}
QToolBar::separator {{ background: #56709F; width: 1px; margin: 4px }}
QToolBar #qt_toolbar_ext_button {{ background: {PALE}; padding: 0 }}
QTabWidget::pane {{ border: none; border-top: 1px solid {RULE}; top: -1px }}
QTabBar::tab {{ padding: 6px 14px; border-bottom: 3px solid transparent; color: #4A5568 }}
QTabBar::tab:selected {{ border-bottom-color: {NAVY}; color: {NAVY} }}
QTabBar::tab:hover, QTabBar::tab:focus {{ background: {PALE} }}
QSplitter::handle {{ background: {RULE} }}
QLabel#title {{ color: {NAVY}; font-size: 22pt; font-weight: bold }}
QLabel#heading {{ color: {NAVY}; font-size: 12pt; font-weight: bold }}
QFrame#drop {{ background: {PALE}; border: 2px dashed #8FA1C0; border-radius: 8px }}
QListWidget#links {{ border: 1px solid {RULE}; border-radius: 4px }}
QListWidget#links::item {{ padding: 4px 6px; border: none }}
#links::item:hover, #links::item:selected {{ background: {PALE}; color: {NAVY} }}
""" + "".join(
    f'QFrame[tone="{tone}"] {{ background: {ground} }}' for tone, ground in _GROUNDS.items()
)


def apply_to(window: QWidget) -> None:
    """Plots are drawn for white paper, so the window is light whatever the system's theme."""
    QApplication.setStyle("Fusion")
    QApplication.styleHints().setColorScheme(Qt.ColorScheme.Light)
    QApplication.setPalette(QPalette(QColor("#F4F6FA"), QColor("white")))
    QApplication.setWindowIcon(QIcon(str(Path(__file__).with_name("icon.ico"))))
    if QFontInfo(font := QApplication.font()).fixedPitch():  # the system's own font is missing
        font.setFamilies(SANS_SERIF)
        QApplication.setFont(font)
    window.setStyleSheet(STYLE_SHEET)


def label(text: str = "", kind: str = "", *, wraps: bool = False) -> QLabel:
    """Its text is never taken for markup, whatever names a user gave."""
    made = QLabel(text)
    made.setObjectName(kind)
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setWordWrap(wraps)
    return made


def button(text: str, act: Callable[[], object], kind: str = "") -> QPushButton:
    made = QPushButton(text)
    made.setObjectName(kind)
    made.setAutoDefault(True)  # so that Enter presses it too
    made.clicked.connect(lambda: act())
    return made
