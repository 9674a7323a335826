"""Rewrite what is made from the code: the field and rule references, the templates and the samples.

From the project's root: python -m docs.generate
"""

import re
import tempfile
from pathlib import Path

import dpcap_xl
from dpcap_xl._input.declaration import SHEETS, limits
from dpcap_xl._input.declaration.kinds import Kind, Layout, Tier
from dpcap_xl._text.catalogue import GROUPS, catalogue
from dpcap_xl._text.language import show

ROOT = Path(__file__).parent.parent
MARKER = "<!-- The rest of this page is written by docs/generate.py. -->\n"
TIERS = {
    Tier.LEVEL_1: "any level",
    Tier.LEVEL_2: "levels 2 and 2N",
    Tier.LEVEL_2N: "level 2N",
    Tier.EXTRA: "any level",
}
LAYOUTS = {
    Layout.FORM: "Form",
    Layout.COLUMNS: "Form with a column per item",
    Layout.TABLE: "Table",
}


def table(header, rows):
    return "\n".join(
        "| " + " | ".join(line) + " |" for line in (header, ["---"] * len(header), *rows)
    )


def takes(field):
    if field.choices:
        return ", ".join(f"`{choice.key}` ({choice.label.ru})" for choice in field.choices)
    if field.range:
        unit = f" {field.unit.label.en}" if field.unit else ""
        low, high = (show(float(end), "en") for end in (field.range.low, field.range.high))
        return f"{'over ' * field.range.open_low}{low} to {high}{unit}"
    return "yes or no" if field.kind == Kind.FLAG else field.kind.name.lower()


def fields():
    for sheet in SHEETS.values():
        most = f", up to {sheet.max_items:,} items" * (sheet.layout != Layout.FORM)
        need = "required" if sheet.required else "optional"
        rows = [
            (
                f"`{f.key}`" + " \\*" * f.required,
                f.label.en,
                f.label.ru,
                takes(f),
                f.clause,
                "Levels 2 and 2N. " * (sheet.tier == Tier.LEVEL_1 != f.tier) + f.help.en,
            )
            for f in sheet.fields
        ]
        yield f"## {sheet.key} ({sheet.label.ru})"
        yield f"{sheet.help.en} {LAYOUTS[sheet.layout]}{most}; {need}; {TIERS[sheet.tier]}."
        yield table(("Key", "Label", "In Russian", "Takes", "Clause", "Meaning"), rows)


def rules():
    yield "## Limits"
    yield table(
        ("What", "At most"),
        [
            (
                "Input file",
                f"{limits.FILE_MB} MB; {limits.UNPACKED_MB} MB unpacked; "
                f"{limits.PART_MB} MB for its texts or styles",
            ),
            (
                "Results file",
                f"{limits.RESULTS_FILE_MB} MB; {limits.RESULTS_UNPACKED_MB} MB unpacked",
            ),
            (
                "Thrusters",
                f"{SHEETS['Thrusters'].max_items}; [fields.md](fields.md) gives each sheet's limit",
            ),
            ("Cases, automatic ones included", f"{limits.CASES}"),
            ("Currents", f"{limits.CURRENTS}"),
            ("Points: loading conditions × cases × currents × headings", f"{limits.POINTS:,}"),
            ("Steps of time in a weather record", f"{limits.RECORD_STEPS:,}"),
            ("Candidates in a comparison", f"{limits.CANDIDATES}"),
            (
                "Characters in a name, and in other text",
                f"{limits.NAME_CHARACTERS}, {limits.TEXT_CHARACTERS}",
            ),
        ],
    )
    for group in GROUPS:
        title = (
            (ROOT / "dpcap_xl" / "_catalogue" / f"{group}.toml")
            .read_text("utf-8")
            .partition("\n")[0]
        )
        yield "#" + title.partition(". ")[0].rstrip(".")
        rows = [
            (f"`{code}`", m.severity, m.clause, re.sub(r"{(\w+)}", r"*\1*", m.text.en))
            for code, m in catalogue().items()
            if m.group == group
        ]
        yield table(("Code", "Severity", "Clause", "Message"), rows)


def pages():
    """The full text of each page that has a generated part."""
    for name, parts in (("fields.md", fields()), ("rules.md", rules())):
        path = ROOT / "docs" / name
        yield (
            path,
            "\n".join(
                [path.read_text("utf-8").partition(MARKER)[0] + MARKER, "\n\n".join(parts), ""]
            ),
        )


def main():
    for path, text in pages():
        path.write_text(text, "utf-8")
    for lang in ("en", "ru"):
        for full in (False, True):
            dpcap_xl.template(
                ROOT / "templates" / f"template{'_full' * full}_{lang}.xlsx", lang=lang, full=full
            )
    with tempfile.TemporaryDirectory() as folder:
        for sample in (ROOT / "samples").glob("*.xlsx"):
            if "." not in sample.stem and (
                new := dpcap_xl.template(Path(folder) / sample.name, source=sample).output
            ):
                sample.write_bytes(new.read_bytes())


if __name__ == "__main__":
    main()
