"""manifold's cross-sections and its triangulator. It takes `--send points`."""

import operator
from collections.abc import Callable
from functools import partial
from typing import Any

import manifold3d
import numpy as np
from protocol import Polygons, Ring, rings_of, serve, timed


def contours(operand: Polygons) -> list[Any]:
    return [np.array(ring, dtype=np.float64) for ring in rings_of(operand)]


def section(operand: Polygons) -> manifold3d.CrossSection:
    return manifold3d.CrossSection(contours(operand))


def rings(result: manifold3d.CrossSection) -> list[Ring]:
    return [ring.tolist() for ring in result.to_polygons()]


def overlay(operation: Callable[[Any, Any], Any]) -> Callable[[Polygons, Polygons], list[Ring]]:
    return lambda a, b: rings(timed(partial(operation, section(a), section(b))))


def triangulate(operand: Polygons) -> list[Ring]:
    given = contours(operand)
    corners = timed(lambda: manifold3d.triangulate(given))
    triangles: list[Ring] = np.concatenate(given)[corners].tolist()
    return triangles


serve(
    {
        "area": lambda it: section(it).area(),
        "fill": lambda it: rings(section(it)),
        "union": overlay(operator.add),
        "intersection": overlay(operator.xor),
        "difference": overlay(operator.sub),
        "triangulate": triangulate,
        "hull": lambda it: rings(manifold3d.CrossSection.hull_points(np.concatenate(contours(it)))),
        # By default a small circle has only four edges.
        "buffer": lambda it, distance: rings(
            timed(partial(section(it).offset, distance, quality=32))
        ),
    }
)
