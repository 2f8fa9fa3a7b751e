"""GEOS, through shapely, on polygons. It takes `--send wkt`, and the question as its argument."""

import json
import sys
from collections.abc import Callable
from typing import Any

import shapely

read = shapely.from_wkt


def locate(operand: str, points: str) -> str:
    matrices = shapely.relate(shapely.points(json.loads(points)), read(operand))
    return "".join("ibe"[matrix.index("0")] for matrix in matrices)


def overlay(operation: Callable[[Any, Any], Any]) -> Callable[[str, str], Any]:
    return lambda first, second: operation(read(first), read(second))


QUESTIONS: dict[str, Callable[..., Any]] = {
    "simple": lambda operand: read(operand).is_valid,
    "area": lambda operand: read(operand).area,
    "fill": lambda operand: shapely.union_all(shapely.get_parts(read(operand))),
    "union": overlay(shapely.union),
    "intersection": overlay(shapely.intersection),
    "difference": overlay(shapely.difference),
    "xor": overlay(shapely.symmetric_difference),
    "triangulate": lambda operand: shapely.constrained_delaunay_triangles(read(operand)),
    "relate": overlay(shapely.relate),
    "locate": locate,
    "offset": lambda operand, distance: read(operand).buffer(int(distance), join_style="mitre"),
}

for line in sys.stdin:
    try:
        answer = QUESTIONS[sys.argv[1]](*line.split("\t"))
    except shapely.errors.GEOSException as error:
        answer = f"error GEOSException: {error}".splitlines()[0]
    if isinstance(answer, shapely.Geometry):
        answer = shapely.to_wkt(answer, rounding_precision=-1)
    print(answer, flush=True)
