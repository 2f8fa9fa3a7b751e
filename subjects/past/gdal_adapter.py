"""GDAL's tracer, in releases old and new. It takes `--send pixels`."""

import sys

from osgeo import gdal, ogr


def trace(line: str) -> str:
    rows = line.strip().split("/")
    width, height = len(rows[0]), len(rows)
    raster = gdal.GetDriverByName("MEM").Create("", width, height)
    raster.SetGeoTransform([0, 1, 0, height, 0, -1])
    band = raster.GetRasterBand(1)
    band.WriteRaster(0, 0, width, height, bytes(pixel == "#" for pixel in "".join(rows)))
    source = ogr.GetDriverByName("Memory").CreateDataSource("")
    layer = source.CreateLayer("shapes")
    gdal.Polygonize(band, band, layer, -1)
    parts = ", ".join(feature.GetGeometryRef().ExportToWkt() for feature in layer)
    return f"GEOMETRYCOLLECTION ({parts})"


for line in sys.stdin:
    print(trace(line), flush=True)
