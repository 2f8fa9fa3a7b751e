// `check`, as installed from the package. `.ci/packages` runs these under each test runner.
"use strict";

const assert = require("node:assert/strict");
const { EventEmitter } = require("node:events");
const { mkdtempSync, rmSync, writeFileSync } = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");
const { runInThisContext } = require("node:vm");

const AREA = { op: "area", shape: "polygon", coords: "int", seed: 1, cases: 300, maxCoord: 10_000 };

const ringArea = (ring) => ring.reduce((sum, [x, y], at) => sum + ring.at(at - 1)[0] * y - x * ring.at(at - 1)[1], 0) / 2;
const area = (rings) => rings.reduce((sum, ring) => sum + ringArea(ring), 0);
const atAHole = (misbehave) => (rings) => (rings.length > 1 ? misbehave() : area(rings));

module.exports = (test, { check, TooLittleTested }) => {
  test("a right closure passes, at once or later", async () => {
    let calls = 0;
    const counting = (rings) => (calls++, area(rings));
    assert.deepEqual({ ...(await check(counting, AREA)) }, { seed: 1, cases: 300, answered: 300 });
    assert.ok(calls >= 300);
    assert.equal((await check(async (rings) => area(rings), AREA)).answered, 300);
  });

  test("only given cases run, and those left out are a warning", async () => {
    const [folder, warnings, { emitWarning }] = [mkdtempSync(join(tmpdir(), "given-")), [], process];
    const triangle = (width) => `POLYGON ((0 0, ${width} 0, 0 2, 0 0))\n`;
    writeFileSync(join(folder, "a.wkt"), [4, 8, 0.5].map(triangle).join(""));
    process.emitWarning = (warning) => warnings.push(warning);
    try {
      assert.equal((await check(area, { ...AREA, inputs: [join(folder, "*.wkt")], cases: 0 })).answered, 2);
    } finally {
      process.emitWarning = emitWarning;
      rmSync(folder, { recursive: true });
    }
    assert.match(warnings.join(), /1 given geometry is outside the domain.*--coords f64/);
  });

  test("a finding has the shrunk case", async () => {
    const error = await check((rings) => ringArea(rings[0]), AREA).catch((it) => it);
    assert.equal(error.name, "AssertionError");
    assert.match(error.message, /^area returns a wrong area, on input with a hole/);
    const sent = JSON.parse(error.message.match(/sent +(.*)/)[1]);
    assert.equal(sent.map((ring) => ring.length).join(), "4,4");
  });

  test("an exception, a loop and a promise that is never kept are findings", async () => {
    const loop = () => {
      for (;;);
    };
    for (const [misbehave, message] of [
      [() => null.x, /^area throws "TypeError/],
      [loop, /^area hangs/],
      [() => new Promise(() => {}), /^area hangs/],
    ]) {
      await assert.rejects(check(atAHole(misbehave), { ...AREA, timeout: 0.5, shrinkTime: 2 }), { message });
    }
  });

  test("an exception has its place and its trace", async () => {
    const thrownBy = async (misbehave) => (await check(atAHole(misbehave), AREA).catch((it) => it)).message;
    const limit = Error.stackTraceLimit;
    const listen = () => new EventEmitter().setMaxListeners("boom");
    const inNode = await thrownBy(listen);
    assert.match(inNode, /^ +got +error TypeError.* at cases\.js:\d+$/m);
    assert.match(inNode, /^ +stderr +at .*cases\.js:\d+:\d+/m);
    assert.doesNotMatch(inNode, /server\.js/);

    const filename = "/home/me/node_modules/my geo/core.js";
    const descend = runInThisContext("(function descend() { descend(); })", { filename });
    assert.match(await thrownBy(descend), /^ +got +error RangeError: .* at my_geo\/core\.js:1$/m);
    const long = () => Promise.reject(new Error(`a\t${"boom".repeat(9000)}`));
    assert.match(await thrownBy(long), /^ +got +error Error: a [bom]{1,500} at cases\.js:\d+$/m);
    assert.match(await thrownBy(() => Promise.reject("no Error")), /^ +got +error no Error$/m);
    assert.equal(Error.stackTraceLimit, limit);
  });

  test("WKT comes as a string, and GeoJSON is an answer", async () => {
    const fill = { ...AREA, op: "fill", without: ["spike", "tiny"] };
    assert.equal((await check((text) => text.toUpperCase(), { ...fill, send: "wkt" })).answered, 300);
    assert.equal((await check((coordinates) => ({ type: "Polygon", coordinates }), fill)).answered, 300);
  });

  test("too little and bad options are no assertion errors", async () => {
    await assert.rejects(check(() => "skip", AREA), TooLittleTested);
    await assert.rejects(check(area, { ...AREA, op: "onion" }), { name: "TypeError", message: /onion/ });
  });
};
