"""What a solver built on warm-started HiGHS would cost at the very least.

It finds the limits of the intact supply vessel's convex relaxation only: no sectors, no check of
lighter winds, no least power. Each dual plane gives the next wind to try.
"""

import time

import highspy
import numpy as np

from dpcap_xl._engine.calculation.weathers import Weathers

SIDES, LEVELS = 72, 6


def _model(propulsion):
    """Columns are ways to run a unit; the last one is the multiple of the load."""
    state, drives = propulsion.states[0], propulsion.drives
    model, count = highspy.Highs(), len(drives)
    model.silent()
    for upper in (0, 0, 0, *[1] * count, *state.available_kw):
        model.addRow(-highspy.kHighsInf if upper else 0, upper, 0, [], [])
    for k, drive in enumerate(drives):
        unit = drive.unit
        for angle in np.radians(
            [90, 270] if unit.type == "tunnel" else np.arange(SIDES) * 360 / SIDES
        ):
            for share in np.linspace(0.5, 1, LEVELS):
                fx, fy = (
                    0.9 * share * drive.ahead.nominal_kn * np.array([np.cos(angle), np.sin(angle)])
                )
                column = np.array(
                    [
                        fx,
                        fy,
                        fy * unit.x_m - fx * unit.y_m,
                        *np.eye(count)[k],
                        *state.pool_feeds[:, k] * unit.power_kw * share**1.5,
                    ]
                )
                rows = np.flatnonzero(np.abs(column) > 1e-9)
                model.addCol(0, 0, highspy.kHighsInf, len(rows), rows, column[rows])
    model.addCol(-1, 0, 10, 0, [], [])
    return model


def warm_highs(found):
    """The processor seconds spent inside HiGHS for each point."""
    loading, model = found.loadings[0], _model(found.propulsion)
    winds = np.linspace(0, 32.6, 3261)
    points, last = loading.where.take(loading.index[0].ravel()), model.getNumCol() - 1
    seconds, step = 0.0, len(winds) - 1
    for heading_deg, current_knots in zip(points.heading_deg, points.current_knots, strict=True):
        weathers = Weathers.of(loading.loads, 0, heading_deg, winds, current_knots)
        loads = weathers.loads(found.propulsion, loading.loads).sum(axis=1)
        for _ in range(20):
            start = time.process_time()
            for row, value in enumerate(loads[step]):
                model.changeCoeff(row, last, value)
            model.run()
            seconds += time.process_time() - start
            # By the dual plane, a load's multiple is at most this one's over `reach`.
            reach = loads @ -np.array(model.getSolution().row_dual[:3])
            beyond = np.flatnonzero(reach > -model.getObjectiveValue() * reach[step] + 1e-9)
            step, before = (max(beyond[0] - 1, 0) if len(beyond) else len(winds) - 1), step
            if abs(step - before) <= 1:
                break
    return seconds / len(points)
