// libtess.js. It takes any polygons with `--send points`.

import { load, serve } from "./protocol.mjs";

const { GluTesselator, gluEnum } = load("libtess");

/** @param {number[][][][]} polygons */
function triangulate(polygons) {
  const [tesselator, corners] = [new GluTesselator(), []];
  tesselator.gluTessCallback(gluEnum.GLU_TESS_VERTEX, (point) => corners.push(point));
  tesselator.gluTessCallback(gluEnum.GLU_TESS_COMBINE, ([x, y]) => [x, y]);
  tesselator.gluTessCallback(gluEnum.GLU_TESS_ERROR, (code) => {
    throw new Error(`GLU error ${code}`);
  });
  tesselator.gluTessNormal(0, 0, 1);
  tesselator.gluTessBeginPolygon(null);
  for (const ring of polygons.flat()) {
    tesselator.gluTessBeginContour();
    for (const point of ring.slice(0, -1)) tesselator.gluTessVertex([...point, 0], point);
    tesselator.gluTessEndContour();
  }
  tesselator.gluTessEndPolygon();
  return Array.from({ length: corners.length / 3 }, (_, n) => [corners.slice(3 * n, 3 * n + 3)]);
}

await serve({ triangulate });
