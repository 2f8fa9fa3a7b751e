#!/usr/bin/env node
// The command. Yarn and the shims of Windows can start only JavaScript, so this starts the native program.
"use strict";

const { spawn } = require("node:child_process");
const { existsSync } = require("node:fs");
const { constants } = require("node:os");

const { missing, program } = require("./native.js");

if (!existsSync(program)) {
  console.error(`error: ${missing}`);
  process.exit(2);
}

// The program names itself in the commands that it suggests.
const manager = process.env.npm_config_user_agent?.split("/")[0];
const runner = manager === "yarn" || manager === "pnpm" ? manager : "npx";
const env = { CONTOURFUZZ_COMMAND: `${runner} contourfuzz`, ...process.env };
const child = spawn(program, process.argv.slice(2), { env, stdio: "inherit" });

/** @type {NodeJS.Signals | undefined} */
let received;
for (const signal of /** @type {const} */ (["SIGINT", "SIGTERM", "SIGHUP"])) {
  process.on(signal, () => {
    received = signal;
    // Ctrl-C has reached the program too, and a second SIGINT would end it without its summary.
    // On Windows, `kill` would do the same.
    if (process.platform !== "win32") child.kill("SIGTERM");
  });
}
child.on("exit", (code, signal) => {
  const cause = code === null || code > 128 ? (received ?? signal) : null;
  process.exitCode = cause ? 128 + constants.signals[cause] : (code ?? 2);
});
