// The subject protocol, for the adapters in this folder.

import { createRequire } from "node:module";
import { dirname, relative, resolve } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

const MOST_FRAMES = 30;
const LONGEST_MESSAGE = 500;
/** A frame's file and line. Node's own frames have no path, and do not match. */
const FRAME = /^ +at (?:.*? \(|async )?((?:file:)?\/[^:\n]*):(\d+):\d+\)?$/gm;

/** Loads a package. LIBRARY_DIR names a folder that has another release of it. */
export const load = createRequire(resolve(process.env.LIBRARY_DIR ?? import.meta.dirname, "_"));

/** The nanoseconds of the present case's call, once it has been timed. */
let nanoseconds;

/**
 * Times a library's own call, apart from converting its input and output. Of an answer that does not use this,
 * the whole function is timed.
 * @param {Function} call
 * @param {unknown[]} operands
 */
export function timed(call, ...operands) {
  const started = process.hrtime.bigint();
  const result = call(...operands);
  nanoseconds ??= process.hrtime.bigint() - started;
  return result;
}

/**
 * The same on every machine, and without white space.
 * @param {string} path
 */
function portableName(path) {
  const file = path.startsWith(`${process.cwd()}/`) ? relative(".", path) : path;
  return file.replace(/.*node_modules\/|^\/.*\//, "").replace(/\s/g, "_");
}

/**
 * Prints the stack trace, and returns the answer that tells where the library threw.
 * @param {any} error
 */
async function report(error) {
  const trace = String(error?.stack ?? error);
  await new Promise((written) => process.stderr.write(`${trace}\n`, written));

  const message = String(error).split(/[\r\n]/)[0].slice(0, LONGEST_MESSAGE).replaceAll("\t", " ");
  const stack = Array.from(trace.matchAll(FRAME), ([, file, line]) => ({
    path: file.startsWith("/") ? file : fileURLToPath(file),
    line,
  }));
  const place = stack.find(({ path }) => dirname(path) !== import.meta.dirname) ?? stack[0];
  return place ? `error ${message} at ${portableName(place.path)}:${place.line}` : `error ${message}`;
}

/**
 * An argument names the function, where the question does not tell it.
 * @param {Record<string, (...operands: any[]) => unknown>} questions
 * @param {(text: string) => unknown} parse
 */
export async function serve(questions, parse = JSON.parse) {
  const question = questions[process.argv[2] ?? process.env.CONTOURFUZZ_OP];
  if (!question) throw new Error(`set CONTOURFUZZ_OP to one of: ${Object.keys(questions).join(", ")}`);
  Error.stackTraceLimit = MOST_FRAMES;
  for await (const line of createInterface({ input: process.stdin })) {
    let text;
    try {
      nanoseconds = undefined;
      const answer = timed(question, ...line.split("\t").map((part) => parse(part)));
      text = typeof answer === "string" ? answer : JSON.stringify(answer);
      if (process.env.CONTOURFUZZ_BENCH) text += `\t${nanoseconds}`;
    } catch (error) {
      text = await report(error);
    }
    console.log(text);
  }
}
