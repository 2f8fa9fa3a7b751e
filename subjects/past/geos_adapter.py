"""GEOS, through shapely 1 or 2. It takes one ring with `--send wkt`, and `ring` or `buffer`."""

import sys

from shapely import wkt

for line in sys.stdin:
    polygon = wkt.loads(line)
    print(polygon.exterior.is_valid if sys.argv[1] == "ring" else polygon.buffer(0), flush=True)
