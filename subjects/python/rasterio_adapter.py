"""GDAL's tracer and rasteriser, through rasterio."""

import numpy as np
from protocol import Polygons, rings_of, serve
from rasterio import Affine, features


def trace(rows: list[str]) -> Polygons:
    mask = np.array([[pixel == "#" for pixel in row] for row in rows])
    top_down = Affine(1, 0, 0, 0, -1, len(rows))
    shapes = features.shapes(mask.astype(np.uint8), mask, connectivity=4, transform=top_down)
    return [shape["coordinates"] for shape, _ in shapes]


def rasterise(polygons: Polygons) -> str:
    width, height = np.max([point for ring in rings_of(polygons) for point in ring], axis=0)
    closed = [[ring + ring[:1] for ring in rings] for rings in polygons]
    pixels = features.rasterize(
        [{"type": "MultiPolygon", "coordinates": closed}],
        (height, width),
        transform=Affine(1, 0, 0, 0, -1, height),
    )
    return "/".join("".join(".#"[pixel] for pixel in row) for row in pixels)


serve({"trace": trace, "rasterise": rasterise})
