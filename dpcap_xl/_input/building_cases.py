"""The cases that the input stands for, and their names."""

from dpcap_xl._engine.cases import Case, Outage
from dpcap_xl._input.declaration import SHEETS
from dpcap_xl._input.declaration.plant import EQUIPMENT_SHEETS
from dpcap_xl._input.rows import Data, from_row, grouped
from dpcap_xl._text.language import Text

INTACT = "intact"

WORST = "wcf"  # stands for the worst case failure on the Claimed sheet


def build_cases(data: Data) -> tuple[Case, ...]:
    """The intact vessel, each single failure (1.3.1, 2.3.1), then the user's own cases."""
    cases = [Case(INTACT, INTACT)]
    if any(row.get("class_notation") != "DYNPOS-1" for row in data.get("Vessel", ())):
        for equipment, sheet in EQUIPMENT_SHEETS.items():
            names = (row.get(SHEETS[sheet].item_key) for row in data.get(sheet, ()))
            cases += [
                Case(f"{equipment}:{name}", "single", (Outage(equipment, name),))
                for name in names
                if name
            ]
    for name, rows in grouped(data.get("Cases", ()), "case").items():
        losses = tuple(from_row(Outage, row) for row in rows if "equipment" in row)
        cases.append(Case(name, rows[0].get("kind", "mode"), losses, is_own=True))
    return tuple(cases)


def case_label(case: Case) -> Text:
    """As results show it, and as input may name it."""
    if case.is_own:
        return Text(case.name, case.name)
    if not case.outages:
        return Text(INTACT, "без отказов")
    equipment = SHEETS["Cases"]["equipment"].choice(case.outages[0].equipment)
    return Text("{kind}: {name}", "{kind}: {name}").filled(
        kind=equipment, name=case.outages[0].name
    )
