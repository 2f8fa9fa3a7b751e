"""KLayout's polygons and regions."""

import operator
from collections.abc import Callable

from klayout import db
from protocol import Polygons, Ring, rings_of, serve, timed


def polygon(rings: list[Ring]) -> db.Polygon:
    shell, *holes = ([db.Point(x, y) for x, y in ring] for ring in rings)
    # Raw: every point stays as it was given.
    result = db.Polygon(shell, True)
    for hole in holes:
        result.insert_hole(hole, True)
    return result


def region(operand: Polygons) -> db.Region:
    return db.Region([polygon(rings) for rings in operand])


def polygons(result: db.Region) -> Polygons:
    return [
        [[[p.x, p.y] for p in polygon.each_point_hull()]]
        + [[[p.x, p.y] for p in polygon.each_point_hole(n)] for n in range(polygon.holes())]
        for polygon in result.each()
    ]


def valid(contour: Polygons) -> bool:
    ((ring,),), shapes = contour, region(contour)
    is_ordinary = timed(lambda: shapes.strange_polygon_check().is_empty())
    # KLayout takes either orientation, and a contour must run clockwise.
    edges = zip(ring, ring[1:] + ring[:1], strict=True)
    return is_ordinary and sum((b[0] - a[0]) * a[1] for a, b in edges) >= 0


def overlay(operation: Callable[[db.Region, db.Region], db.Region]) -> Callable[..., object]:
    def answer(a: Polygons, b: Polygons) -> Polygons:
        first, second = region(a), region(b)
        # A union may be returned as overlapping parts that count as merged.
        return polygons(timed(lambda: operation(first, second).merged()))

    return answer


def intersection(first: Polygons, second: Polygons) -> object:
    # Two spikes from one corner overlap themselves, and KLayout takes them for a box.
    is_spikes = (
        len(ring) == 4 and (ring[0] == ring[2] or ring[1] == ring[3])
        for ring in rings_of(first + second)
    )
    return None if any(is_spikes) else overlay(operator.and_)(first, second)


def locate(operand: Polygons, points: Ring) -> str:
    shapes = [polygon(rings) for rings in operand]
    return "".join(str(int(any(it.inside(db.Point(x, y)) for it in shapes))) for x, y in points)


serve(
    {
        "valid": valid,
        "area": lambda operand: region(operand).area(),
        "fill": lambda operand: polygons(region(operand).merged()),
        "union": overlay(operator.or_),
        "intersection": intersection,
        "difference": overlay(operator.sub),
        "xor": overlay(operator.xor),
        "locate": locate,
        "offset": lambda operand, distance: polygons(region(operand).sized(distance).merged()),
    }
)
