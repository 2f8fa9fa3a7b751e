// The subject protocol, for the adapters in this folder.

import { createRequire } from "node:module";
import { resolve } from "node:path";
import { createInterface } from "node:readline";

/** Loads a package. LIBRARY_DIR names a folder that has another release of it. */
export const load = createRequire(resolve(process.env.LIBRARY_DIR ?? import.meta.dirname, "_"));

/**
 * Answers the question that the first argument names.
 * @param {Record<string, (...operands: any[]) => unknown>} questions
 * @param {(text: string) => unknown} parse
 */
export async function serve(questions, parse = JSON.parse) {
  const question = questions[process.argv[2]];
  if (!question) throw new Error(`name a question: ${Object.keys(questions).join(", ")}`);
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
