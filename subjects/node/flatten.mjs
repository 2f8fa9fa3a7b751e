// flatten-js. It takes multipolygons with `--send points`, and for `intersects` lines with `--send geojson`.

import { load, serve } from "./protocol.mjs";

const { BooleanOperations, Polygon, Relations, point, segment } = load("@flatten-js/core");

/** @param {number[][][][]} polygons */
function read(polygons) {
  const result = new Polygon();
  for (const ring of polygons.flat()) result.addFace(ring.slice(0, -1).map(([x, y]) => point(x, y)));
  return result;
}

const overlay = (name) => (first, second) =>
  [...BooleanOperations[name](read(first), read(second)).faces].map((face) =>
    face.edges.map(({ start }) => [start.x, start.y]),
  );

const segments = ({ coordinates }) =>
  coordinates.slice(1).map((end, n) => segment(point(...coordinates[n]), point(...end)));

await serve({
  area: (operand) => read(operand).area(),
  union: overlay("unify"),
  intersection: overlay("intersect"),
  difference: overlay("subtract"),
  locate(operand, points) {
    const polygon = read(operand);
    return points.map(([x, y]) => Number(polygon.contains(point(x, y)))).join("");
  },
  relate(first, second) {
    const matrix = Relations.relate(read(first), read(second));
    return { equals: matrix.equal(), intersects: matrix.intersect(), touches: matrix.touch(), within: matrix.inside() };
  },
  intersects: (first, second) => ({
    intersects: segments(first).some((a) => segments(second).some((b) => a.intersect(b).length > 0)),
  }),
});
