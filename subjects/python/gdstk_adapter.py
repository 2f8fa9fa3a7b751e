"""gdstk's boolean operations. Each polygon that it returns is filled, with keyholes for holes."""

from functools import partial

import gdstk
import numpy as np
from protocol import Ring, serve


def boolean(operation: str, *rings: Ring) -> list[list[Ring]] | None:
    if any(len(ring) < 3 for ring in rings):
        return None
    first, *second = (gdstk.Polygon([(x, y) for x, y in ring]) for ring in rings)
    pieces = gdstk.boolean(first, second, operation, precision=1)  # type: ignore[arg-type]
    return [[clockwise(np.asarray(piece.points).tolist())] for piece in pieces]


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
    }
)
