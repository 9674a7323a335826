"""The wording of every finding, in both languages. A code keeps its meaning in every release."""

import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Literal

from dpcap_xl._text.language import Text

Severity = Literal["error", "warning", "note"]
SEVERITIES: tuple[Severity, ...] = ("error", "warning", "note")
SEVERITY_WORDS = {
    "error": Text("error", "ошибка"),
    "warning": Text("warning", "предупреждение"),
    "note": Text("note", "примечание"),
}
GROUPS = ("files", "reading", "vessel", "plant", "own_data", "studies", "results", "review")


@dataclass(frozen=True)
class Message:
    group: str
    severity: Severity
    clause: str
    text: Text


@cache
def catalogue() -> dict[str, Message]:
    messages = {}
    for group in GROUPS:
        entries = tomllib.loads(Path(__file__).with_name(f"{group}.toml").read_text("utf-8"))
        for code, entry in entries.items():
            text = Text(entry["en"], entry["ru"])
            messages[code] = Message(group, entry["severity"], entry.get("clause", ""), text)
    return messages
