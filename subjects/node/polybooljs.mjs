// polybooljs, through its own conversions of GeoJSON. It takes multipolygons with `--send points`.

import { load, serve } from "./protocol.mjs";

const PolyBool = load("polybooljs");
const read = (coordinates) => PolyBool.polygonFromGeoJSON({ type: "MultiPolygon", coordinates });
const overlay = (name) => (a, b) => PolyBool.polygonToGeoJSON(PolyBool[name](read(a), read(b)));

await serve({
  union: overlay("union"),
  intersection: overlay("intersect"),
  difference: overlay("difference"),
  xor: overlay("xor"),
});
