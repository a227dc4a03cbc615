// Starts a playground and a browser, for the tests and the screenshot.

import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { chromium } from "playwright-core";

export function launch() {
  const args = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ];
  return chromium.launch({ executablePath: process.env.CHROMIUM, args });
}

/**
 * Runs `program playground`, until `stop` is called or this process ends.
 * @param {string | undefined} program
 * @param {string[]} args
 */
export async function serve(program, ...args) {
  if (!program) throw new Error("run this through .ci/playground/run");
  const child = spawn(program, ["playground", ...args], { stdio: ["ignore", "pipe", "ignore"] });
  const stop = () => child.kill();
  process.on("exit", stop);
  for await (const link of createInterface(child.stdout)) return { link, stop };
  throw new Error(`${program} printed no link`);
}

/**
 * Waits until the page has drawn the analysis of its present text.
 * @param {import("playwright-core").Page} page
 */
export async function settle(page) {
  await page.locator("body[aria-busy=false]").waitFor();
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
}
