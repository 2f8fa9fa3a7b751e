"""Skia's path operations, in 32-bit floats. It takes `--send points`."""

from collections.abc import Callable

import pathops
from protocol import Polygons, rings_of, serve


def path(operand: Polygons) -> pathops.Path:
    result = pathops.Path()
    for first, *rest in rings_of(operand):
        result.moveTo(*first)
        for point in rest:
            result.lineTo(*point)
        result.close()
    return result


def overlay(operation: pathops.PathOp) -> Callable[[Polygons, Polygons], object]:
    return lambda a, b: [it.points for it in pathops.op(path(a), path(b), operation).contours]


def fill(operand: Polygons) -> object:
    return [it.points for it in pathops.simplify(path(operand)).contours]


serve({"fill": fill} | {it.name.lower(): overlay(it) for it in pathops.PathOp})
