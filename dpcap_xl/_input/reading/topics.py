"""What an unknown label seems to be about, so that one that matters is not passed over."""

import re

# The first pattern that fits gives the topic, so the more particular ones come first.
_WAVE = r"(?:wave|swell|волн|зыб)"
_CURRENT = r"(?:curr?ent|\bcurr?\b|течени)"
_DIRECTION = r"(?:dir|from|\bto\b|направл|румб)"
_WEATHER = {
    "tz_s": rf"(?=.*{_WAVE}).*(?:period|период)",
    "wave_from_deg": rf"(?=.*{_WAVE}).*{_DIRECTION}",
    "hs_m": rf".*{_WAVE}(?! ?length)(?<!длина волн)|(?:hs|hm0|hsig|hmax|swh|wvht|h ?3|h ?1/3)\b",
    "current_to_deg": rf"(?=.*{_CURRENT}).*{_DIRECTION}",
    "current_kn": rf".*{_CURRENT}",
}
_COUNT = re.compile(
    r"(?:qty|quantity|count|pcs|шт|штук|кол-?во|кол|количество|число|number of|no of)"
    r"(?: (?:of )?(?:units|thrusters|generators|sets|rudders|pcs|шт|штук|ед|единиц|движителей|"
    r"механизмов|генераторов|агрегатов|рулей|винтов на судне))*"
)


def _words(label: str) -> str:
    return " ".join(re.sub(r"[_.,:()\[\]*]", " ", label[:200].lower()).split())


def weather_topic(label: str) -> str | None:
    """Return the key of the field about waves or current that the label brings to mind."""
    words = _words(label)
    return next((key for key, pattern in _WEATHER.items() if re.match(pattern, words)), None)


def is_count(label: object) -> bool:
    """Whether the label heads a number of like items, as "Количество, шт." does."""
    return isinstance(label, str) and bool(_COUNT.fullmatch(_words(label)))
