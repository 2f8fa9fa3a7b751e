"""earcut.hpp, through mapbox-earcut."""

import mapbox_earcut
import numpy as np
from protocol import Polygons, Ring, serve


def triangulate(polygons: Polygons) -> list[Ring]:
    (rings,) = polygons
    vertices = np.array([point for ring in rings for point in ring], dtype=np.int64).reshape(-1, 2)
    ends = np.cumsum([len(ring) for ring in rings], dtype=np.uint32)
    corners = mapbox_earcut.triangulate_int64(vertices, ends)
    triangles: list[Ring] = vertices[corners].reshape(-1, 3, 2).tolist()
    return triangles


serve({"triangulate": triangulate})
