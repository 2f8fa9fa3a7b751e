"""Times GEOS for benches/geometry.rs.

It reads pairs of WKT. At each empty line it prints the seconds that all their unions take, in one
call, so that no Python runs between them.
"""

import sys
import time

import shapely


def main() -> None:
    pairs: list[list[str]] = []
    for line in sys.stdin:
        if line.strip():
            pairs.append(line.split("\t"))
            continue
        firsts, seconds = shapely.from_wkt(pairs).T
        started = time.perf_counter()
        shapely.union(firsts, seconds)
        print(time.perf_counter() - started, flush=True)


if __name__ == "__main__":
    main()
