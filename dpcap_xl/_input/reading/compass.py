"""Compass points in letters or in words, in either language."""

import re
from functools import lru_cache

from dpcap_xl._input.reading.words import clean, word_key

_ROSES = (
    "N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW",
    "С ССВ СВ ВСВ В ВЮВ ЮВ ЮЮВ Ю ЮЮЗ ЮЗ ЗЮЗ З ЗСЗ СЗ ССЗ",
)
_POINTS_DEG = {word_key(point): 22.5 * k for rose in _ROSES for k, point in enumerate(rose.split())}
_ENDING = "(?:н?(?:ый|ое|ая|ого)|[ао])?"
_WORDS = {
    "N": rf"north(?:erly|ern)?|север{_ENDING}",
    "E": rf"east(?:erly|ern)?|восто[кч]{_ENDING}",
    "S": rf"south(?:erly|ern)?|ю[гж]{_ENDING}",
    "W": rf"west(?:erly|ern)?|запад{_ENDING}",
}
_WORD = re.compile("|".join(f"(?P<{letter}>{word})" for letter, word in _WORDS.items()))
_PHRASE = re.compile(r"^(?:wind blowing from the|ветер,? дующий с) ")  # as rp5 words a direction


@lru_cache(maxsize=256)
def compass_deg(text: str) -> float | None:
    """Return the bearing of a text such as "NNE", "СЗ", "south-west" or "юго-западный"."""
    words = _PHRASE.sub("", clean(text).lower())
    letters = _WORD.sub(lambda found: found.lastgroup or "", words)
    return _POINTS_DEG.get(word_key(letters))
