"""GEOS, through shapely, on contours."""

from collections.abc import Callable
from typing import Any

import shapely
from protocol import Polygons, serve, timed


def read(contour: Polygons) -> Any:
    ((ring,),) = contour
    return shapely.Polygon(ring)


def simple(contour: Polygons) -> bool | None:
    if len(contour[0][0]) < 3:
        return None
    polygon = read(contour)
    return bool(timed(lambda: polygon.is_valid))


def region(geometry: Any) -> str:
    # The OGC rules give a ring its role by its position, so its direction means nothing.
    return str(shapely.to_wkt(shapely.orient_polygons(geometry), rounding_precision=-1))


def fill(contour: Polygons) -> str | None:
    if len(contour[0][0]) < 3:
        return None
    return region(shapely.make_valid(read(contour), method="structure"))


def overlay(operation: Callable[[Any, Any], Any]) -> Callable[[Polygons, Polygons], str]:
    return lambda a, b: region(operation(read(a), read(b)))


serve(
    {
        "simple": simple,
        "area": lambda contour: read(contour).area,
        "fill": fill,
        "union": overlay(shapely.union),
        "intersection": overlay(shapely.intersection),
        "difference": overlay(shapely.difference),
        "xor": overlay(shapely.symmetric_difference),
        "triangulate": lambda contour: region(
            shapely.constrained_delaunay_triangles(read(contour))
        ),
    }
)
