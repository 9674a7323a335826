"""The room that text takes in Arial. Times New Roman takes a little less."""

import math
from functools import lru_cache

from dpcap_xl._output.content.symbols import plain

MM_PER_PT = 25.4 / 72
_SPARE = 1.03  # programs differ in how they set type
_BOLD = 1.08
_EMS = (
    dict.fromkeys(" \u00a0.,:;!ijltfI'/()[]|·", 0.29)
    | dict.fromkeys("r-“”°²³г", 0.38)
    | dict.fromkeys("ckvxyzsктзсху", 0.5)
    | dict.fromkeys("wмыжюω", 0.73)
    | dict.fromkeys("mфшщMМФЫ", 0.84)
    | dict.fromkeys("W%ЖШЩЮ—№…", 1.0)
)


@lru_cache(maxsize=16384)
def _ems(text: str) -> float:
    return sum(
        _EMS.get(c) or (0.71 if c.isupper() else 1.0 if c > "\u2e80" else 0.565)
        for c in plain(text)
    )


def width_mm(text: str, size_pt: float, is_bold: bool = False) -> float:
    """Of the text on one line."""
    return _ems(text) * size_pt * MM_PER_PT * _SPARE * (_BOLD if is_bold else 1.0)


@lru_cache(maxsize=16384)
def longest_word_mm(text: str, size_pt: float, is_bold: bool = False) -> float:
    return max(width_mm(word, size_pt, is_bold) for word in text.replace("\n", " ").split(" "))


@lru_cache(maxsize=16384)
def wrapped(text: str, room_mm: float, size_pt: float, is_bold: bool = False) -> tuple[str, ...]:
    """The lines of a text. Only a word that is longer than a whole line is broken."""
    lines: list[str] = []
    space_mm = width_mm(" ", size_pt, is_bold)
    for paragraph in text.split("\n"):
        used_mm = math.inf
        for word in paragraph.split(" "):
            word_mm = width_mm(word, size_pt, is_bold)
            if used_mm + space_mm + word_mm <= room_mm:
                used_mm += space_mm + word_mm
                lines[-1] += f" {word}"
                continue
            letters = max(1, int(len(word) * room_mm / word_mm)) if word_mm > room_mm else 0
            lines += (
                [word[k : k + letters] for k in range(0, len(word), letters)] if letters else [word]
            )
            used_mm = width_mm(lines[-1], size_pt, is_bold)
    return tuple(lines)


def shortened(text: str, room_mm: float, size_pt: float) -> str:
    """A name that must stay on one line loses its middle, since its ends tell it from others."""
    full_mm = width_mm(text, size_pt)
    if full_mm <= room_mm:
        return text
    half = max(1, int(len(text) * room_mm / full_mm) // 2 - 1)
    return f"{text[:half]}…{text[-half:]}"
