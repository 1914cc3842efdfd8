"""One colour for each value, the same in every kind of output."""

import colorsys
from collections.abc import Iterable
from typing import NamedTuple

# Blue, orange, green, purple, teal and olive come first. Red is kept for faults.
_FIRST_HUES = (0.59, 0.08, 0.36, 0.78, 0.49, 0.16)
_GOLDEN_TURN = 0.381966


class Colour(NamedTuple):
    #: For lines and text on white, as #rrggbb.
    ink: str
    #: For a cell behind black text.
    fill: str


GREY = Colour("#666666", "#f0f0f0")


def _hex(hue: float, lightness: float) -> str:
    return "#" + "".join(f"{round(255 * c):02x}" for c in colorsys.hls_to_rgb(hue, lightness, 0.75))


def colours_of[T](values: Iterable[T]) -> dict[T, Colour]:
    colours = {}
    for k, value in enumerate(dict.fromkeys(values)):
        hue = _FIRST_HUES[k] if k < len(_FIRST_HUES) else k * _GOLDEN_TURN % 1
        colours[value] = Colour(_hex(hue, 0.34), _hex(hue, 0.84))
    return colours
