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
    """A group's messages are in GROUP.toml and in any GROUP-topic.toml."""
    messages = {}
    for group in GROUPS:
        for path in sorted(Path(__file__).parent.glob(f"{group}*.toml"), key=lambda p: p.stem):
            for code, entry in tomllib.loads(path.read_text("utf-8")).items():
                if code in messages:
                    raise ValueError(f"{path.name} repeats the code {code}")
                text = Text(entry["en"], entry["ru"])
                messages[code] = Message(group, entry["severity"], entry.get("clause", ""), text)
    return messages
