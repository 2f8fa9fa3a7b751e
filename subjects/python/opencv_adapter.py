"""OpenCV's functions on contours, in 32-bit floats. Its fill takes no negative coordinate."""

from typing import Any

import cv2
import numpy as np
from protocol import Polygons, Ring, rings_of, serve


def painted(polygons: Polygons, points: Ring) -> str:
    rings = [np.array(ring, dtype=np.int32) for ring in rings_of(polygons)]
    width, height = np.concatenate([*rings, points]).max(axis=0) + 1
    image = np.zeros((height, width), dtype=np.uint8)
    cv2.fillPoly(image, rings, (1,))
    return "".join(str(image[y, x]) for x, y in points)


def contour(polygons: Polygons) -> Any:
    """It has no holes."""
    ((ring,),) = polygons
    return np.array(ring, dtype=np.float32)


def locate(polygons: Polygons, points: Ring) -> str:
    ring = contour(polygons)
    return "".join("bie"[int(cv2.pointPolygonTest(ring, (x, y), False))] for x, y in points)


def simplify(polygons: Polygons, tolerance: float) -> object:
    return [cv2.approxPolyDP(contour(polygons), tolerance, True).reshape(-1, 2).tolist()]


serve(
    {
        "painted": painted,
        "locate": locate,
        "area": lambda it: cv2.contourArea(contour(it)),
        "hull": lambda it: [cv2.convexHull(contour(it)).reshape(-1, 2).tolist()],
        "simplify": simplify,
    }
)
