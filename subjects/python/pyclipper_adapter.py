"""Clipper 6, through pyclipper. Only its direction tells a hole from a shell."""

from functools import partial

import pyclipper
from protocol import Polygons, Ring, rings_of, serve


def overlay(operation: int, first: Polygons, second: Polygons) -> list[Ring] | None:
    clipper = pyclipper.Pyclipper()
    try:
        clipper.AddPaths(rings_of(first), pyclipper.PT_SUBJECT)
        clipper.AddPaths(rings_of(second), pyclipper.PT_CLIP)
    except pyclipper.ClipperException:
        # It refuses an operand whose paths all enclose nothing.
        return None
    rings: list[Ring] = clipper.Execute(operation, pyclipper.PFT_NONZERO, pyclipper.PFT_NONZERO)
    return rings


def offset(join: int, operand: Polygons, distance: int) -> list[Ring]:
    clipper = pyclipper.PyclipperOffset()
    clipper.AddPaths(rings_of(operand), join, pyclipper.ET_CLOSEDPOLYGON)
    rings: list[Ring] = clipper.Execute(distance)
    return rings


serve(
    {
        "fill": lambda operand: pyclipper.SimplifyPolygons(
            rings_of(operand), pyclipper.PFT_NONZERO
        ),
        "union": partial(overlay, pyclipper.CT_UNION),
        "intersection": partial(overlay, pyclipper.CT_INTERSECTION),
        "difference": partial(overlay, pyclipper.CT_DIFFERENCE),
        "xor": partial(overlay, pyclipper.CT_XOR),
        "offset": partial(offset, pyclipper.JT_MITER),
        "buffer": partial(offset, pyclipper.JT_ROUND),
    }
)
