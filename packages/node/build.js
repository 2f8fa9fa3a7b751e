// Puts the native program into the npm package. With CONTOURFUZZ set, that program is taken.
"use strict";

const { spawnSync } = require("node:child_process");
const { copyFileSync, mkdirSync } = require("node:fs");
const { dirname, join, resolve } = require("node:path");

const { name, program } = require("./native.js");

process.chdir(join(__dirname, "../.."));
if (!process.env.CONTOURFUZZ) {
  const cargo = spawnSync("cargo", ["build", "--locked", "--release"], { stdio: "inherit" });
  if (cargo.error) console.error("error: building contourfuzz from its source needs Rust. A packed .tgz needs none");
  if (cargo.status !== 0) process.exit(1);
}
mkdirSync(dirname(program), { recursive: true });
copyFileSync(process.env.CONTOURFUZZ || resolve(process.env.CARGO_TARGET_DIR ?? "target", "release", name), program);
