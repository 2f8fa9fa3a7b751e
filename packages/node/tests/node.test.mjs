import { test } from "node:test";

import { check, TooLittleTested } from "contourfuzz";

import cases from "./cases.js";

cases(test, { check, TooLittleTested });
