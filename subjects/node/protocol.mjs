// The subject protocol, for the adapters in this folder.

import { createRequire } from "node:module";
import { resolve } from "node:path";
import { createInterface } from "node:readline";

/** Loads a package. LIBRARY_DIR names a folder that has another release of it. */
export const load = createRequire(resolve(process.env.LIBRARY_DIR ?? import.meta.dirname, "_"));

/**
 * An argument names the function, where the question does not tell it.
 * @param {Record<string, (...operands: any[]) => unknown>} questions
 * @param {(text: string) => unknown} parse
 */
export async function serve(questions, parse = JSON.parse) {
  const question = questions[process.argv[2] ?? process.env.CONTOURFUZZ_OP];
  if (!question) throw new Error(`set CONTOURFUZZ_OP to one of: ${Object.keys(questions).join(", ")}`);
  for await (const line of createInterface({ input: process.stdin })) {
    let text;
    try {
      const answer = question(...line.split("\t").map((part) => parse(part)));
      text = typeof answer === "string" ? answer : JSON.stringify(answer);
    } catch (error) {
      text = `error ${error}`.split("\n")[0];
    }
    console.log(text);
  }
}
