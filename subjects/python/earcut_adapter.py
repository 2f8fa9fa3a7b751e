"""earcut.hpp, through mapbox-earcut."""

import mapbox_earcut
import numpy as np
from protocol import Polygons, serve, timed


def triangulate(polygons: Polygons) -> list[list[list[float]]]:
    (rings,) = polygons
    vertices = np.array([point for ring in rings for point in ring], dtype=np.float64).reshape(
        -1, 2
    )
    ends = np.cumsum([len(ring) for ring in rings], dtype=np.uint32)
    corners = timed(lambda: mapbox_earcut.triangulate_float64(vertices, ends))
    triangles: list[list[list[float]]] = vertices[corners].reshape(-1, 3, 2).tolist()
    return triangles


serve({"triangulate": triangulate})
