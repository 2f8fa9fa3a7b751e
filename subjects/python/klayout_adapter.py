"""KLayout's polygons and regions."""

import operator
from collections.abc import Callable

from klayout import db
from protocol import Ring, serve, timed


def region(ring: Ring) -> db.Region:
    # Raw: every point stays as it was given.
    return db.Region(db.Polygon([db.Point(x, y) for x, y in ring], True))


def polygons(result: db.Region) -> list[list[Ring]]:
    return [
        [[[p.x, p.y] for p in polygon.each_point_hull()]]
        + [[[p.x, p.y] for p in polygon.each_point_hole(n)] for n in range(polygon.holes())]
        for polygon in result.each()
    ]


def valid(ring: Ring) -> bool:
    shapes = region(ring)
    with timed:
        is_ordinary = shapes.strange_polygon_check().is_empty()
    # KLayout takes either orientation, and a contour must run clockwise.
    edges = zip(ring, ring[1:] + ring[:1], strict=True)
    return is_ordinary and sum((b[0] - a[0]) * a[1] for a, b in edges) >= 0


def overlay(operation: Callable[[db.Region, db.Region], db.Region]) -> Callable[..., object]:
    # A union may be returned as overlapping parts that count as merged.
    return lambda a, b: polygons(operation(region(a), region(b)).merged())


def intersection(first: Ring, second: Ring) -> object:
    # Two spikes from one corner overlap themselves, and KLayout takes them for a box.
    is_spikes = (
        len(ring) == 4 and (ring[0] == ring[2] or ring[1] == ring[3]) for ring in (first, second)
    )
    return None if any(is_spikes) else overlay(operator.and_)(first, second)


serve(
    {
        "valid": valid,
        "area": lambda ring: region(ring).area(),
        "fill": lambda ring: polygons(region(ring).merged()),
        "union": overlay(operator.or_),
        "intersection": intersection,
        "difference": overlay(operator.sub),
        "xor": overlay(operator.xor),
    }
)
