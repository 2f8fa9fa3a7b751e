"""earcut.hpp, through mapbox-earcut."""

import mapbox_earcut
import numpy as np
from protocol import Ring, serve


def triangulate(ring: Ring) -> list[Ring]:
    vertices = np.array(ring, dtype=np.int64).reshape(-1, 2)
    corners = mapbox_earcut.triangulate_int64(vertices, np.array([len(ring)], dtype=np.uint32))
    triangles: list[Ring] = vertices[corners].reshape(-1, 3, 2).tolist()
    return triangles


serve({"triangulate": triangulate})
