"""Drawings of the vessel: the thrusters in plan, and the power distribution."""

from itertools import pairwise

from dpcap_xl._engine.calculation.sectors import width_deg
from dpcap_xl._engine.calculation.states import pools
from dpcap_xl._engine.model import Project
from dpcap_xl._output.sheets.chart import Chart
from dpcap_xl._output.sheets.drawing import Drawing, arc, hull_outline
from dpcap_xl._output.sheets.flow import WIDTH_PX
from dpcap_xl._output.sheets.styles import GREEN, GREY, NAVY, RED

_LONGEST_MARK = 7
_MOST_SYMBOLS = 16  # in a row of the single-line diagram; beyond that the table alone is legible


def hull_plan(project: Project) -> Chart:
    vessel, units = project.vessel, project.thrusters
    stern_m = min(
        -vessel.lpp_m / 2 - (vessel.loa_m - vessel.lpp_m) / 2,
        *(u.x_m - u.diameter_m for u in units),
    )
    bow_m = max(stern_m + vessel.loa_m, *(u.x_m + u.diameter_m for u in units))
    radius_m = vessel.breadth_m / 4.5
    width_m = max(1.08 * (bow_m - stern_m + radius_m), 2.5 * vessel.breadth_m)
    height_px = round(WIDTH_PX * 1.5 * vessel.breadth_m / width_m) + 20
    drawing = Drawing(WIDTH_PX, height_px, ((stern_m + bow_m) / 2, 0), width_m)
    drawing.line(hull_outline(stern_m, bow_m, vessel.breadth_m), width_pt=1.5)
    drawing.line([(stern_m, 0), (bow_m, 0)], GREY, 0.5, "dash")
    drawing.line([(0, -vessel.breadth_m / 2), (0, vessel.breadth_m / 2)], GREY, 0.5, "dash")
    drawing.label((0, -vessel.breadth_m / 2), "x = 0", "below", GREY)
    pixel_m = width_m / WIDTH_PX
    for number, unit in enumerate(units, 1):
        x, y = centre = (unit.x_m, -unit.y_m)
        size_m = 8 * pixel_m
        if unit.type == "tunnel":
            corners = [
                (x - size_m, y - 2 * size_m),
                (x - size_m, y + 2 * size_m),
                (x + size_m, y + 2 * size_m),
                (x + size_m, y - 2 * size_m),
            ]
            drawing.line([*corners, corners[0]], GREEN, 1.25)
        else:
            drawing.line(arc(centre, size_m, 0, 360), GREEN, 1.25)
        if unit.type == "propeller":
            drawing.line([(x + 4 * size_m, y), (x + size_m, y)], GREEN, 1.25)
        drawing.label(centre, str(number))
        for sector in project.sectors:
            if sector.thruster == unit.thruster:
                ends = (
                    sector.from_deg,
                    sector.from_deg + width_deg((sector.from_deg, sector.to_deg)),
                )
                inner, outer = (
                    arc(centre, size_m, *ends),
                    arc(centre, max(radius_m, 2.5 * size_m), *ends),
                )
                drawing.line(
                    [inner[0], *outer, inner[-1]], RED, 1.0, "dash" if sector.case else "solid"
                )
    return drawing.chart()


def diagram_marks(project: Project) -> dict[tuple[str, str], str]:
    """By kind and name: the name itself, or a number where that kind's names are too long to
    draw."""
    kinds = {
        "bus": [bus.bus for bus in project.buses],
        "generator": [generator.generator for generator in project.generators],
        "thruster": [unit.thruster for unit in project.thrusters],
    }
    return {
        (kind, name): name if max(map(len, names)) <= _LONGEST_MARK else f"[{number}]"
        for kind, names in kinds.items()
        for number, name in enumerate(names, 1)
    }


def single_line(project: Project) -> Chart | None:
    order = [project.buses[k].bus for group in pools(project) for k in group]
    above = {bus: [g.generator for g in project.generators if g.bus == bus] for bus in order}
    below = {bus: [u for u in project.thrusters if u.bus == bus] for bus in order}
    slots = {bus: max(len(above[bus]), len(below[bus]), 1) for bus in order}
    if sum(slots.values()) > _MOST_SYMBOLS:
        return None
    drawing = Drawing(WIDTH_PX, 200, (WIDTH_PX / 2, -8), WIDTH_PX)
    slot_px = (WIDTH_PX - 20) / sum(slots.values())
    marks = diagram_marks(project)
    ends, left = {}, 10.0
    for bus in order:
        ends[bus] = (left + 12, left + slots[bus] * slot_px - 12)
        left += slots[bus] * slot_px
    second_feeds = 0
    for bus, (start, end) in ends.items():
        drawing.line([(start, 0), (end, 0)], width_pt=3)
        drawing.label((start - 4, 10), marks["bus", bus], "right")
        for k, name in enumerate(above[bus]):
            x = start - 12 + (end - start + 24) * (k + 0.5) / len(above[bus])
            drawing.line([(x, 0), (x, 38), *arc((x, 50), 12, 90, 450)])
            drawing.label((x, 50), "G")
            drawing.label((x, 62), marks["generator", name], "above")
        for k, unit in enumerate(below[bus]):
            x = start - 12 + (end - start + 24) * (k + 0.5) / len(below[bus])
            drawing.line([(x, 0), (x, -55), *arc((x, -67), 12, 270, 630)], GREEN)
            drawing.label((x, -67), "M", colour=GREEN)
            drawing.label((x, -79), marks["thruster", unit.thruster], "below", GREEN)
            if unit.second_bus:
                other = ends[unit.second_bus]
                shift_px = 4 + 3 * (second_feeds % 4)
                tap, y = (
                    other[0] + shift_px if other[0] > x else other[1] - shift_px,
                    -45 + 6 * (second_feeds % 6),
                )
                drawing.line([(x, y), (tap, y), (tap, 0)], NAVY, 1.0, "dash")
                second_feeds += 1
    for group in pools(project):
        for first, second in pairwise(project.buses[k].bus for k in group):
            drawing.line([(ends[first][1], 0), (ends[second][0], 0)], RED, 1.5)
    return drawing.chart()
