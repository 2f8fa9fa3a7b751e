"""GEOS, through shapely."""

from collections.abc import Callable
from typing import Any

import shapely
from protocol import Ring, serve, timed


def simple(ring: Ring) -> bool | None:
    if len(ring) < 3:
        return None
    polygon = shapely.Polygon(ring)
    with timed:
        return bool(polygon.is_valid)


def region(geometry: Any) -> str:
    # The OGC rules give a ring its role by its position, so its direction means nothing.
    return str(shapely.to_wkt(shapely.orient_polygons(geometry), rounding_precision=-1))


def fill(ring: Ring) -> str | None:
    if len(ring) < 3:
        return None
    return region(shapely.make_valid(shapely.Polygon(ring), method="structure"))


def overlay(operation: Callable[[Any, Any], Any]) -> Callable[[Ring, Ring], str]:
    return lambda a, b: region(operation(shapely.Polygon(a), shapely.Polygon(b)))


serve(
    {
        "simple": simple,
        "area": lambda ring: shapely.Polygon(ring).area,
        "fill": fill,
        "union": overlay(shapely.union),
        "intersection": overlay(shapely.intersection),
        "difference": overlay(shapely.difference),
        "xor": overlay(shapely.symmetric_difference),
        "triangulate": lambda ring: region(
            shapely.constrained_delaunay_triangles(shapely.Polygon(ring))
        ),
    }
)
