// turf. It takes `--send geojson`, and a polygon with `--send points` too.

import { load, serve } from "./protocol.mjs";

const turf = (name) => load(`@turf/boolean-${name}`).default;
const geometry = (it) => (Array.isArray(it) ? { type: "Polygon", coordinates: it } : it);
const call = (name, ...operands) => load(`@turf/${name}`).default(...operands);

/** @param {string} predicate @param {string} name */
const relation = (predicate, name) => (first, second) => {
  try {
    return { [predicate]: turf(name)(geometry(first), geometry(second)) };
  } catch (error) {
    // Each predicate takes only some pairs of types.
    if (/not supported|of the same type/.test(error.message)) return "skip";
    throw error;
  }
};

await serve({
  simple: (rings) => turf("valid")(geometry(rings)),
  locate: (rings, points) =>
    points.map((point) => Number(turf("point-in-polygon")(point, geometry(rings)))).join(""),
  contains: relation("contains", "contains"),
  within: relation("within", "within"),
  intersects: relation("intersects", "intersects"),
  disjoint: relation("disjoint", "disjoint"),
  crosses: relation("crosses", "crosses"),
  overlaps: relation("overlaps", "overlap"),
  touches: relation("touches", "touches"),
  hull: (operand) => call("convex", operand),
  // Without this, a first pass may drop vertices that are up to twice the tolerance away.
  simplify: (operand, tolerance) => call("simplify", operand, { tolerance, highQuality: true }),
  clip: (operand, box) => call("bbox-clip", operand, box),
});
