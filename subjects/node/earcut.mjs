// earcut. It takes polygons with `--send points`.

import { load, serve, timed } from "./protocol.mjs";

const library = load("earcut");
const earcut = library.default ?? library;

/** @param {number[][][]} rings */
function triangulate(rings) {
  const { vertices, holes } = library.flatten(rings);
  const corners = timed(earcut, vertices, holes).map((index) => vertices.slice(2 * index, 2 * index + 2));
  return Array.from({ length: corners.length / 3 }, (_, n) => [corners.slice(3 * n, 3 * n + 3)]);
}

await serve({ triangulate });
