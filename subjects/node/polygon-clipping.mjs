// polygon-clipping. It takes polygons, multipolygons and collections with `--send points`.

import { load, serve } from "./protocol.mjs";

const { union, intersection, difference, xor } = load("polygon-clipping");

await serve({ fill: union, union, intersection, difference, xor });
