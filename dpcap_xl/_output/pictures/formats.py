"""A sketch in each format of file."""

import io
import logging
import warnings
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from typing import IO, Any

import numpy as np
from matplotlib import rc_context
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.colors import to_rgb
from PIL import Image

from dpcap_xl._output.content.figures import Sketch
from dpcap_xl._output.pictures.painting import MM_PER_INCH, Painter, figure_of

PNG_DPI = 250  # a plot that fills a page's width is then 1,673 pixels wide
_SHADES = 12  # of each colour, for the edges of lines and letters
_SETTINGS: Any = {
    "svg.fonttype": "none",  # text stays text in both formats, so it can be searched and edited
    "pdf.fonttype": 42,
    "svg.hashsalt": "dpcap-xl",  # the same input gives the same file
    "savefig.bbox": None,  # whatever the user's own matplotlibrc says
}


@contextmanager
def _drawing() -> Iterator[None]:
    """A letter that no font has is drawn as a box, with no message on the terminal."""
    logging.getLogger("fontTools").setLevel(logging.ERROR)
    with rc_context(_SETTINGS), warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)
        yield


def _palette(sketch: Sketch) -> Image.Image:
    """Each of the sketch's colours, fading to white. The greys are shades of black."""
    colours = {to_rgb(one.colour) for one in sketch.strokes}
    colours |= {to_rgb(one.colour) for one in sketch.labels}
    inks = np.array([(0, 0, 0), *sorted(rgb for rgb in colours if len(set(rgb)) > 1)])
    shares = np.linspace(1, 0, _SHADES, endpoint=False)[None, :, None]
    shades = (1 - shares * (1 - inks[:, None])).reshape(-1, 3)[:255]
    palette = Image.new("P", (1, 1))
    palette.putpalette(bytes([255] * 3) + (255 * shades).round().astype(np.uint8).tobytes())
    return palette


def pngs(sketches: Iterable[Sketch]) -> Iterator[bytes]:
    """A second thread compresses each picture while the next is drawn."""
    with ThreadPoolExecutor(1) as worker:
        waiting: deque[Future[bytes]] = deque()
        for sketch in sketches:
            width, height = (
                round(mm / MM_PER_INCH * PNG_DPI) for mm in (sketch.width_mm, sketch.height_mm)
            )
            renderer: Any = RendererAgg(width, height, PNG_DPI)  # type: ignore[no-untyped-call]
            np.asarray(renderer.buffer_rgba()).fill(255)
            with _drawing():
                Painter(sketch).draw(renderer)
            waiting.append(worker.submit(_compressed, renderer.buffer_rgba(), _palette(sketch)))
            if len(waiting) > 1:
                yield waiting.popleft().result()
        yield from (one.result() for one in waiting)


def _compressed(pixels: memoryview, palette: Image.Image) -> bytes:
    """With a palette, which is a third of the size and of the time."""
    height, width, _ = np.asarray(pixels).shape
    image, stream = Image.frombytes("RGB", (width, height), pixels, "raw", "RGBX"), io.BytesIO()
    indexed = image.quantize(palette=palette, dither=Image.Dither.NONE)
    indexed.save(stream, "PNG", compress_level=3, dpi=(PNG_DPI, PNG_DPI))
    return stream.getvalue()


def svg(sketch: Sketch) -> bytes:
    figure, stream = figure_of(sketch), io.BytesIO()
    figure.set_frameon(True)
    with _drawing():
        figure.savefig(stream, format="svg", metadata={"Date": None, "Creator": None})
    return stream.getvalue()


def save_pdf(pages: Iterable[Sketch], title: str, stream: IO[bytes]) -> None:
    with _drawing(), PdfPages(stream, metadata={"Title": title, "CreationDate": None}) as pdf:
        for page in pages:
            pdf.savefig(figure_of(page))
