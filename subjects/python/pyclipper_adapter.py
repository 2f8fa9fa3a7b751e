"""Clipper 6, through pyclipper. Only its direction tells a hole from a shell."""

from functools import partial

import pyclipper
from protocol import Ring, serve


def overlay(operation: int, first: Ring, second: Ring) -> list[Ring] | None:
    clipper = pyclipper.Pyclipper()
    try:
        clipper.AddPath(first, pyclipper.PT_SUBJECT)
        clipper.AddPath(second, pyclipper.PT_CLIP)
    except pyclipper.ClipperException:
        # It refuses a path that encloses nothing.
        return None
    rings: list[Ring] = clipper.Execute(operation, pyclipper.PFT_NONZERO, pyclipper.PFT_NONZERO)
    return rings


serve(
    {
        "fill": lambda ring: pyclipper.SimplifyPolygon(ring, pyclipper.PFT_NONZERO),
        "union": partial(overlay, pyclipper.CT_UNION),
        "intersection": partial(overlay, pyclipper.CT_INTERSECTION),
        "difference": partial(overlay, pyclipper.CT_DIFFERENCE),
        "xor": partial(overlay, pyclipper.CT_XOR),
    }
)
