// martinez-polygon-clipping. It takes polygons and multipolygons with `--send points`.

import { load, serve, timed } from "./protocol.mjs";

// Old releases are CommonJS, and in 0.8.1 only the ES module works.
const name = "martinez-polygon-clipping";
const { union, intersection, diff, xor } = process.env.LIBRARY_DIR ? load(name) : await import(name);

/**
 * It promises no direction, so a ring's position alone gives its role.
 * @param {number[][]} ring
 * @param {number} index
 */
function turned(ring, index) {
  const area = ring.reduce((sum, [x, y], n) => sum + (ring.at(n - 1)[0] - x) * (ring.at(n - 1)[1] + y), 0);
  return area < 0 === (index === 0) ? ring.toReversed() : ring;
}

/** @param {Function} operation */
const overlay = (operation) => (first, second) =>
  (timed(operation, first, second) ?? []).map((rings) => rings.map(turned));

await serve({
  union: overlay(union),
  intersection: overlay(intersection),
  difference: overlay(diff),
  xor: overlay(xor),
});
