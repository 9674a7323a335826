"""Rules for buses, generators and the user's own cases."""

import difflib
import re

from dpcap_xl._input.building_cases import WORST
from dpcap_xl._input.checking.names import case_names
from dpcap_xl._input.checking.rule import Faults, Known, at, needs, rule
from dpcap_xl._input.reading.book import Row
from dpcap_xl._input.reading.words import name_key, word_key
from dpcap_xl._text.language import fixed

# Words that mean an open tie. As the name of a group they would close it.
_OPEN = re.compile(
    r"^(n|0|н)$|\b(no|not|non|none|n/a|off|false|нет|не|без|ложь)\b"
    r"|\b(open|split|untied|separat|isolat|discon|разомк|откр|откл|выкл|раздел|отдел|секцион)",
    re.IGNORECASE,
)
_TYPO_RATIO, _TYPO_LETTERS = 0.8, 5


@rule("Thrusters")
def feeds(row: Row, known: Known) -> Faults:
    yield from needs(row, "second_bus", "bus", "second_feed")
    yield from needs(row, "second_feed", "second_bus")
    if row.has("bus"):
        if row["bus"] == row.get("second_bus"):
            yield at("second_bus", "same_bus")
        if row.get("drive") == "diesel":
            yield at("bus", "diesel_on_bus")
    elif row.get("drive") != "diesel" and not row.has("second_bus"):
        if known.vessel["class_notation"] != "DYNPOS-1":
            yield at("bus", "missing_bus")
        elif known.rows("Buses"):
            yield at("bus", "own_engine")


@rule("Buses")
def tie(row: Row, known: Known) -> Faults:
    if _OPEN.search(row["tie"]):
        yield at("tie", "tie_word")
    elif len(known.rows("Buses", tie=row["tie"])) == 1:
        yield at("tie", "lone_tie")
    else:
        yield at(
            "tie", "tied_buses", buses=[bus["bus"] for bus in known.group("Buses", row, "tie")]
        )


@rule("Buses")
def balance(row: Row, known: Known) -> Faults:
    buses = known.group("Buses", row, "tie") if row.get("tie") else [row]
    names = [bus["bus"] for bus in buses]
    generated_kw = sum(g["power_kw"] for name in names for g in known.rows("Generators", bus=name))
    units = [unit.values for unit in known.book["Thrusters"] if unit.values.get("bus") in names]
    other_kw = sum(bus.get("other_load_kw", 0.0) for bus in buses)
    idle_kw = sum(
        u.get("idle_power_kw", 0.0) / (1 + (u.get("second_feed") == "shared")) for u in units
    )
    if not generated_kw:
        yield at("bus", "no_generator")
    elif other_kw + idle_kw > generated_kw or (units and other_kw == generated_kw):
        yield at(
            "other_load_kw",
            "load_above_generation",
            buses=names,
            load=other_kw + idle_kw,
            generated=generated_kw,
        )


@rule("Generators")
def generator_size(row: Row, known: Known) -> Faults:
    installed_kw = sum(unit["power_kw"] for unit in known.rows("Thrusters"))
    if not installed_kw / 200 <= row["power_kw"] <= installed_kw * 10:
        yield at(
            "power_kw",
            "unusual",
            low=fixed(installed_kw / 200, 0),
            high=fixed(installed_kw * 10, 0),
        )


@rule("Cases")
def affected_item(row: Row, known: Known) -> Faults:
    yield from needs(row, "equipment", "name")
    yield from needs(row, "name", "equipment")
    if not row.has("name") and not row.has("equipment"):
        has_additions = any(known.rows(sheet, case=row["case"]) for sheet in ("Sectors", "Forces"))
        if not has_additions or row.get("available_pct"):
            yield at("equipment", "case_without_effect")
    if row["equipment"] in ("rudder", "bus") and row["available_pct"]:
        yield at("available_pct", "no_partial_loss")


@rule("Cases")
def one_kind(row: Row, known: Known) -> Faults:
    first = known.rows("Cases", case=row["case"])[0]
    if row["kind"] != first["kind"]:
        yield at("kind", "mixed_kinds", first=known.book["Cases"].place(first, "kind").cell)


@rule("Cases")
def own_name(row: Row, known: Known) -> Faults:
    key = name_key(row["case"])
    if key == WORST or key in known.once("automatic", lambda: case_names(known.book, own=False)):
        yield at("case", "reserved_name")


def _is_typo(one: str, other: str) -> bool:
    """The same but for punctuation, or for a slip within one long word."""
    words = [re.findall(r"\w+", name.casefold()) for name in (one, other)]
    if word_key(one) == word_key(other) or len(words[0]) != len(words[1]):
        return word_key(one) == word_key(other)
    (a, b), *more = [pair for pair in zip(*words, strict=True) if pair[0] != pair[1]]
    is_word = (a + b).isalpha() and min(len(a), len(b)) >= _TYPO_LETTERS
    return not more and is_word and difflib.SequenceMatcher(None, a, b).ratio() >= _TYPO_RATIO


@rule("Cases")
def split_group(row: Row, known: Known) -> Faults:
    known.group("Cases", row, "case")
    for name in dict.fromkeys(other["case"] for other in known.rows("Cases")):
        if name == row["case"]:
            return
        if _is_typo(name, row["case"]):
            yield at("case", "similar_cases", other=name)
            return
