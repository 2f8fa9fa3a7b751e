import { check, type Summary } from "contourfuzz";

const summary: Summary = await check((rings: number[][][]) => rings.length, { op: "area", shape: "polygon" });
// @ts-expect-error There is no such shape.
await check(() => summary.cases, { shape: "circle" });
