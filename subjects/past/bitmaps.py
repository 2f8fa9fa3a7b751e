"""Plain random bitmaps as WKT: the simplest generator that one would write instead of ours."""

import random
import sys
from functools import cache
from pathlib import Path

sys.path.append(str(Path(__file__).parent.parent / "cells"))
from grid import Polygon, most_intricate, random_bitmap

COUNT = 10_000


@cache
def regions(seed: int) -> list[list[Polygon]]:
    chance = random.Random(seed)
    return [random_bitmap(chance) for _ in range(COUNT)]


def text(polygon: Polygon) -> str:
    rings = (", ".join(f"{x} {y}" for x, y in ring + ring[:1]) for ring in polygon)
    return "((" + "), (".join(rings) + "))"


def lines(seed: int, shape: str) -> list[str]:
    """A `polygon` is the most intricate part of a bitmap, and a `shell` is that without its holes."""
    if shape == "multipolygon":
        return [f"MULTIPOLYGON ({', '.join(map(text, parts))})" for parts in regions(seed)]
    parts = map(most_intricate, regions(seed))
    return [f"POLYGON {text(part if shape == 'polygon' else part[:1])}" for part in parts]
