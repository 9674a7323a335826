"""The units that running text states, as a title, a footnote or a comment may."""

import re
from collections.abc import Collection
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from dpcap_xl._input.reading.words import clean, is_unit_text

_TOKENS = re.compile(r"[^\s,;:=()\[\]#\"“”«»*—–]+|[,;:=()\[\]—–]")
_LEADS = ("in", "в", "(", "[", ":", "=", "—", "–", "-", ",")
_CONVERTED_FROM = ("from", "из")
_FOR = ("for", "для")
_LONGEST_UNIT_WORDS = 5
_LONGEST_TEXT = 1000
# Words that carry no subject, as those of "All values are given in knots" do.
_PLAIN_WORDS = re.compile(
    r"a|all|and|are|as|at|by|data|given|in|is|n\.?b|notes?|of|on|the|to|units?|values?|with"
    r"|observations?|measurements?|figures?|table|below|above|stated|shown|expressed|converted"
    r"|в|все|и|на|по|от|да[нн]\w*|указан\w*|приведен\w*|задан\w*|выражен\w*|значени\w+|величин\w*"
    r"|ед|единиц\w*|изм|измерени\w+|наблюдени\w+|примечани\w+|таблиц\w+|ниже|выше|[\d.]+"
)


class Mention(NamedTuple):
    unit: str  # as the text spells it
    subject: tuple[str, ...]  # the words that say what is in that unit, in lower case
    earlier: tuple[str, ...] = ()  # words before a comma, which may belong to the subject too


def _is_word(token: str) -> bool:
    return any(character.isalnum() or character in "°%" for character in token)


def subject_words(text: str) -> tuple[str, ...]:
    words = (token.lower().strip(".!") for token in _TOKENS.findall(text) if _is_word(token))
    return tuple(word for word in words if not _PLAIN_WORDS.fullmatch(word))


@lru_cache(maxsize=1024)
def mentions_in(text: str) -> tuple[Mention, ...]:
    """Each unit that the text states. One after a figure, as in "at 10 m", is that figure's own."""
    found: list[Mention] = []
    for clause in re.split(r";|(?<=\w{3}[.!]) (?=[A-ZА-Я])", clean(text[:_LONGEST_TEXT])):
        found += _in_clause(_TOKENS.findall(clause))
    return tuple(found)


def _in_clause(tokens: list[str]) -> list[Mention]:
    found: list[Mention] = []
    start = k = 0  # a unit's subject is named since the previous unit
    while k < len(tokens):
        end = _unit_end(tokens, k)
        if end == k or not _is_stated(tokens, k, end):
            k = max(end, k + 1)
            continue
        unit = " ".join(tokens[k:end])
        phrases = map(subject_words, " ".join(tokens[start:k]).split(","))
        *earlier, subject = [words for words in phrases if words] or [()]
        if not subject and tokens[end : end + 1] and tokens[end].lower() in _FOR:
            subject, end = subject_words(" ".join(tokens[end + 1 : end + 2])), end + 2
        if not subject and found:  # a second unit, as in "Power, kW (hp)"
            subject = found[-1].subject
        found.append(Mention(unit, subject, tuple(chain(*earlier))))
        start = k = end
    return found


def _unit_end(tokens: list[str], k: int) -> int:
    """Where the longest unit that begins at that token ends. It is `k` if none begins there."""
    if tokens[k].lower() in ("in", "в"):
        return k
    for end in range(min(k + _LONGEST_UNIT_WORDS, len(tokens)), k, -1):
        words = tokens[k:end]
        is_phrase = all(_is_word(word) or word == "/" for word in words)
        if is_phrase and is_unit_text(" ".join(words)):
            return end
    return k


def _is_stated(tokens: list[str], k: int, end: int) -> bool:
    """Whether these tokens are meant as a unit, and not as a word or a symbol spelt the same."""
    before = tokens[k - 1].lower() if k else ","
    if before[-1].isdigit() or before in _CONVERTED_FROM:
        return False
    is_led = before in _LEADS
    is_closed = end == len(tokens) or not _is_word(tokens[end]) or tokens[end].lower() in _FOR
    if end == k + 1 and len(tokens[k].strip(".")) == 1:
        return k > 0 and is_led and is_closed
    return is_closed or (is_led and before != ",")


def says_in_unit(raw: object) -> bool:
    """Whether a cell is a sentence such as "Power is in hp", and not a label with its unit."""
    return isinstance(raw, str) and bool(re.search(r"\b(?:in|в)\s", raw) and mentions_in(raw))


def is_about(subject: Collection[str], pattern: str) -> bool:
    return any(re.search(pattern, word) for word in subject)
