"""Put a picture on a sheet as a native chart, with its points on the sheet of chart data."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from dpcap_xl._output.content.figures import Point
from dpcap_xl._output.plotting.plate import Plate
from dpcap_xl._output.sheets.document import Document, Drawn, Page, Stored
from dpcap_xl._text.language import Text

_LINES, _LABELS = Text("drawn lines", "линии рисунка"), Text("labels", "надписи")
_UNSEEN_MM = 0.05  # a point that moves by less has not moved


def draw(document: Document, page: Page, key: str, plate: Plate, row: int, left_px: int) -> None:
    def stored(name: str, points: Sequence[Point]) -> tuple[Stored, Stored]:
        x, y = ((np.array(points or [(np.nan, np.nan)]) - plate.origin) / plate.scale_mm).T
        return (
            document.store_numbers("x", x, _UNSEEN_MM / plate.scale_mm[0]),
            document.store_numbers(name, y, _UNSEEN_MM / plate.scale_mm[1]),
        )

    sketch = plate.sketch
    strokes = [stored(document.say(one.name or _LINES), one.points) for one in sketch.strokes]
    alike = defaultdict(list)
    for k, label in enumerate(sketch.labels):
        alike[label._replace(at=(0, 0), text="")].append(k)
    labels = [
        (chosen, *stored(document.say(_LABELS), [sketch.labels[k].at for k in chosen]))
        for chosen in alike.values()
    ]
    title = document.store("\n".join(plate.title)) if plate.title else None
    pens = [one._replace(points=()) for one in sketch.strokes]  # the points are in the cells now
    plate = replace(plate, sketch=replace(sketch, strokes=pens))
    page.drawings.append(Drawn(key, plate, row, left_px, title, strokes, labels))
