"""gdstk's operations. Each polygon that it returns is filled, with keyholes for holes."""

from functools import partial

import gdstk
import numpy as np
from protocol import Polygons, Ring, rings_of, serve


def shapes(polygons: Polygons) -> list[gdstk.Polygon]:
    """A GDSII polygon is one ring, so no operand may have a hole of its own."""
    return [gdstk.Polygon([(x, y) for x, y in shell]) for (shell,) in polygons]


def region(pieces: list[gdstk.Polygon]) -> Polygons:
    return [[clockwise(np.asarray(piece.points).tolist())] for piece in pieces]


def boolean(operation: str, first: Polygons, second: Polygons | None = None) -> Polygons | None:
    second = second or []
    if any(len(ring) < 3 for ring in rings_of(first + second)):
        return None
    pieces = gdstk.boolean(shapes(first), shapes(second), operation, precision=1)  # type: ignore[arg-type]
    return region(pieces)


def locate(polygons: Polygons, points: Ring) -> str:
    inside = gdstk.inside([(x, y) for x, y in points], shapes(polygons))
    return "".join(str(int(it)) for it in inside)


def offset(polygons: Polygons, distance: int) -> Polygons:
    return region(gdstk.offset(shapes(polygons), distance, precision=1, use_union=True))


def buffer(polygons: Polygons, distance: int) -> Polygons:
    points_in_a_circle = 64
    return region(gdstk.offset(shapes(polygons), distance, "round", points_in_a_circle, 1, True))


def clockwise(ring: Ring) -> Ring:
    """A GDSII polygon has no orientation."""
    edges = zip(ring, ring[1:] + ring[:1], strict=True)
    area = sum(int(b[0] - a[0]) * int(a[1] + b[1]) for a, b in edges)
    return ring if area >= 0 else ring[::-1]


serve(
    {
        "fill": partial(boolean, "or"),
        "union": partial(boolean, "or"),
        "intersection": partial(boolean, "and"),
        "difference": partial(boolean, "not"),
        "xor": partial(boolean, "xor"),
        "locate": locate,
        "offset": offset,
        "buffer": buffer,
    }
)
