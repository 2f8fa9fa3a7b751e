import { check, TooLittleTested } from "contourfuzz";
import { test } from "vitest";

import cases from "./cases.js";

cases((name, run) => test(name, run, 120_000), { check, TooLittleTested });
