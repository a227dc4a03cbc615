// Writes the README's picture of the playground to the path that it is given.

import { launch, serve, settle } from "./browser.js";

const [server, browser] = await Promise.all([serve(process.env.SHINER), launch()]);
const page = await browser.newPage({ viewport: { width: 1200, height: 920 }, colorScheme: "dark" });
await page.goto(server.link);
await settle(page);

// A misspelt name shows an error with its fix, and the caret on another shows its uses.
const source = page.getByLabel("Source text");
const text = (await source.inputValue()).replace("tip = shoot", "tip = shot");
await source.fill(text);
await settle(page);
await source.evaluate((/** @type {HTMLTextAreaElement} */ input, caret) => {
  input.setSelectionRange(caret, caret);
  input.scrollTop = 0;
}, text.lastIndexOf("stem"));
await page.locator("#at-caret button").waitFor();
await settle(page);

await page.screenshot({ path: process.argv[2] });
await browser.close();
server.stop();
