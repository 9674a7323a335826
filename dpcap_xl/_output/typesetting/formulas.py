"""Read the small part of LaTeX in which equations are written, and set one on a single line."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from dpcap_xl._output.content.symbols import has_scripts, plain, scripted
from dpcap_xl._text.language import Language

_TOKEN = re.compile(r"\\text\{[^}]*\}|\\[a-zA-Z]+|\\.|\d+(?:\.\d+)?|.", re.DOTALL)
_FUNCTIONS = "sin cos tan tanh arctan atan exp ln min max sign".split()
_RUSSIAN_FUNCTIONS = {"tan": "tg", "tanh": "th", "arctan": "arctg", "atan": "arctg"}
_SPACES = {r"\quad": "\u2003", r"\qquad": "\u2003\u2003", r"\,": "\u2009", "\\ ": " "}


class Word(NamedTuple):
    text: str
    is_upright: bool = False  # a function's name, or ordinary text


class Fraction(NamedTuple):
    above: "list[Node]"
    below: "list[Node]"


class Root(NamedTuple):
    body: "list[Node]"


class Scripts(NamedTuple):
    base: "list[Node]"
    below: "list[Node]"
    above: "list[Node]"


class Brackets(NamedTuple):
    pair: str
    body: "list[Node]"


Node = Word | Fraction | Root | Scripts | Brackets
_CLOSERS = {"(": ")", "[": "]"}


def parse(formula: str, language: Language) -> list[Node]:
    return _Parser(iter(_TOKEN.findall(formula)), language).until("")


class _Parser:
    def __init__(self, tokens: Iterator[str], language: Language) -> None:
        self._tokens, self._language = tokens, language

    def until(self, closer: str) -> list[Node]:
        nodes: list[Node] = []
        for token in self._tokens:
            if token == closer:
                return nodes
            if token not in ("_", "^"):
                nodes += self._item(token)
                continue
            base = nodes.pop()
            scripts = base if isinstance(base, Scripts) else Scripts([base], [], [])
            (scripts.below if token == "_" else scripts.above).extend(self._argument())
            nodes.append(scripts)
        if closer:
            raise ValueError(f"a formula lacks its {closer}")
        return nodes

    def _argument(self) -> list[Node]:
        return self._item(next(self._tokens))

    def _item(self, token: str) -> list[Node]:
        is_russian, name = self._language == "ru", token.removeprefix("\\")
        if token == "{":
            return self.until("}")
        if token in _CLOSERS:
            return [Brackets(token + _CLOSERS[token], self.until(_CLOSERS[token]))]
        if token == r"\frac":
            return [Fraction(self._argument(), self._argument())]
        if token == r"\sqrt":
            return [Root(self._argument())]
        if token.startswith(r"\text{"):
            return [Word(token[6:-1], is_upright=True)]
        if token in _SPACES:
            return [Word(_SPACES[token], is_upright=True)]
        if name != token and name in _FUNCTIONS:
            return [Word(_RUSSIAN_FUNCTIONS.get(name, name) if is_russian else name, True)]
        if name != token:
            raise ValueError(f"a formula has the unknown command {token}")
        if is_russian and token[0].isdigit():
            return [Word(token.replace(".", ","))]
        return [Word(token)]


def on_one_line(nodes: list[Node]) -> str:
    """For a spreadsheet's cell: fractions take a slash, and scripts are marked as in symbols.py."""
    pieces = []
    for k, node in enumerate(nodes):
        match node:
            case Word(text, _):
                pieces.append(text)
            case Brackets(pair, body):
                pieces.append(pair[0] + on_one_line(body) + pair[1])
            case Root(body):
                pieces.append("√" + _as_one(body))
            case Fraction(above, below):
                slashed = f"{_as_one(above)}/{_as_one(below)}"
                following = on_one_line(nodes[k + 1 :]).lstrip()[:1]
                pieces.append(slashed if following in "+−=≤≥<>,;." else f"({slashed})")
            case Scripts(base, below, above):
                pieces.append(on_one_line(base))
                if below:
                    pieces.append(scripted(on_one_line(below), "subscript"))
                if above:
                    pieces.append(_raised(on_one_line(above)))
    return "".join(pieces)


def _raised(exponent: str) -> str:
    """A cell has one level of scripts, so an exponent that has its own is written after a caret."""
    return f"^({exponent})" if has_scripts(exponent) else scripted(plain(exponent), "superscript")


def _as_one(nodes: list[Node]) -> str:
    """In brackets, unless it is a single term."""
    text = on_one_line(nodes)
    is_single = len(nodes) == 1 and not isinstance(nodes[0], Fraction)
    return text if is_single else f"({text})"
