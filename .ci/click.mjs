// Usage: node click.mjs PAGE NUMBER BROWSER [FLAG...]
// Clicks that copy button of the page with the mouse, pastes, and prints what was pasted.
// It fails if the page is wider than a phone's screen.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";

const [url, number, program, ...flags] = process.argv.slice(2);
const browser = spawn(program, [...flags, "--remote-debugging-pipe"], {
  stdio: ["ignore", "ignore", "inherit", "pipe", "pipe"],
});

// The DevTools protocol on a pipe: JSON messages, each ended by a NUL.
const awaited = [];
let unread = "";
browser.stdio[4].setEncoding("utf8").on("data", (chunk) => {
  const messages = (unread + chunk).split("\0");
  unread = messages.pop();
  for (const message of messages.map((it) => JSON.parse(it))) awaited[message.id]?.(message);
});

async function send(method, params, sessionId) {
  const { result, error } = await new Promise((resolve) => {
    const id = awaited.push(resolve) - 1;
    browser.stdio[3].write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
  });
  if (error || result.exceptionDetails) throw new Error(JSON.stringify(error ?? result.exceptionDetails));
  return result;
}

try {
  const { targetId } = await send("Target.createTarget", { url });
  const { sessionId } = await send("Target.attachToTarget", { targetId, flatten: true });
  const tell = (method, params) => send(method, params, sessionId);
  const value = async (expression) => (await tell("Runtime.evaluate", { expression, returnByValue: true })).result.value;
  const until = async (expression) => {
    while (!(await value(expression))) await sleep(20);
  };

  await tell("Emulation.setDeviceMetricsOverride", { width: 380, height: 700, deviceScaleFactor: 1, mobile: false });
  await until(`location.protocol === "file:" && document.readyState === "complete"`);
  if (await value("document.documentElement.scrollWidth > innerWidth")) throw new Error("the page is too wide");

  const button = `document.querySelectorAll("button.copy")[${number - 1}]`;
  if (await value(`${button}.hidden`)) throw new Error("the page's script has not run");
  const [x, y] = await value(`${button}.scrollIntoView(), [${button}.getBoundingClientRect()].flatMap((it) => [it.x + 9, it.y + 9])`);
  for (const type of ["mousePressed", "mouseReleased"]) {
    await tell("Input.dispatchMouseEvent", { type, x, y, button: "left", clickCount: 1 });
  }
  await until(`${button}.textContent !== "Copy"`);

  await value(`document.body.appendChild(document.createElement("textarea")).focus()`);
  await tell("Input.dispatchKeyEvent", { type: "keyDown", commands: ["paste"] });
  await until("document.activeElement.value");
  console.log(await value("document.activeElement.value"));
} finally {
  browser.kill();
  await once(browser, "exit");
}
