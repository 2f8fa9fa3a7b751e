// turf's predicates. They take polygons with `--send points`.

import { load, serve } from "./protocol.mjs";

const turf = (name) => load(`@turf/boolean-${name}`).default;
const polygon = (coordinates) => ({ type: "Polygon", coordinates });

/** @param {string} predicate @param {string} name */
const relation = (predicate, name) => (first, second) => ({
  [predicate]: turf(name)(polygon(first), polygon(second)),
});

await serve({
  simple: (rings) => turf("valid")(polygon(rings)),
  locate: (rings, points) =>
    points.map((point) => Number(turf("point-in-polygon")(point, polygon(rings)))).join(""),
  contains: relation("contains", "contains"),
  within: relation("within", "within"),
  intersects: relation("intersects", "intersects"),
  overlaps: relation("overlaps", "overlap"),
  touches: relation("touches", "touches"),
});
