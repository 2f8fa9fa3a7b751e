// Where the native program for this machine lies in the package.
"use strict";

const { join } = require("node:path");

const machine = `${process.platform}-${process.arch}`;
const name = process.platform === "win32" ? "contourfuzz.exe" : "contourfuzz";
const program = join(__dirname, "native", machine, name);
const missing = `this package of contourfuzz has no program for ${machine}`;

module.exports = { missing, name, program };
