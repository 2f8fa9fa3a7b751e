// polyclip-ts. It takes polygons and multipolygons with `--send points`.

import { load, serve } from "./protocol.mjs";

const { union, intersection, difference, xor } = load("polyclip-ts");

await serve({ fill: union, union, intersection, difference, xor });
