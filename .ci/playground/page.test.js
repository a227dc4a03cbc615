import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { launch, serve, settle } from "./browser.js";

const [shiner, browser] = await Promise.all([serve(process.env.SHINER), launch()]);
after(async () => {
  await browser.close();
  shiner.stop();
});

/** Runs `work` on a new page. Any test fails on a script error, a dialog or an outside request. */
async function onPage(link, work) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  const faults = [];
  page.setDefaultTimeout(90_000);
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("dialog", (dialog) => faults.push(dialog.message()));
  page.on("request", (request) => request.url().startsWith(link) || faults.push(request.url()));
  page.on("console", (line) => /Content Security/.test(line.text()) && faults.push(line.text()));
  try {
    await page.goto(link);
    await settle(page);
    await work(page, page.getByLabel("Source text"));
    assert.deepEqual(faults, []);
  } finally {
    await page.close();
  }
}

const pageTest = (name, work) => test(name, () => onPage(shiner.link, work));
const texts = (page, selector) => page.locator(selector).allTextContents();
const count = (page, selector) => page.locator(selector).count();
const focused = (page) => page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);

async function choose(page, name) {
  await page.getByRole("tab", { name, exact: true }).click();
  await settle(page);
}

async function enter(page, text) {
  await page.getByLabel("Source text").fill(text);
  await settle(page);
}

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
  await settle(page);
}

async function putCaret(page, offset) {
  await page.getByLabel("Source text").evaluate((input, offset) => {
    input.focus();
    input.setSelectionRange(offset, offset);
  }, offset);
  await settle(page);
}

pageTest("each language opens with a sample that has no problems", async (page) => {
  const languages = await texts(page, "#documents button");
  assert.deepEqual(languages, ["silt", "epigram", "outline", "haskell", "dhall"]);
  for (const language of languages) {
    await choose(page, language);
    assert.deepEqual(await texts(page, "#verdict"), ["None"], language);
    assert.ok((await count(page, language === "dhall" ? "#source .margin" : "#source .block")) >= 4, language);
  }
  await choose(page, "silt");
  await choose(page, "Literals");
  assert.deepEqual(await texts(page, ".literal .node"), ["dhall", "haskell", "code"]);
  const values = ["name,↵\n  sown in spring↵\n", "Water\tdaily↵\n", 'SELECT name FROM "beds"'];
  assert.deepEqual(await texts(page, ".literal .value"), values);
});

pageTest("boxes, virtual tokens, blanks and margins follow the typing", async (page) => {
  await enter(page, "module A where\n");
  await page.keyboard.type("a = b where\n\tb = ''\n  c\n''");
  await settle(page);
  assert.deepEqual(await texts(page, "#source pre"), ["module A where\na = b where\n\tb = ''\n\t  c\n\t  ''"]);
  assert.deepEqual(await texts(page, "#source .virtual"), ["{", "{", "}}"]);
  assert.equal(await count(page, "#source .tab"), 3);
  assert.equal(await count(page, "#source .margin"), 2);

  const [outer, inner] = await Promise.all([0, 1].map((at) => page.locator("#source .block").nth(at).boundingBox()));
  assert.ok(outer.x < inner.x && inner.x + inner.width < outer.x + outer.width);
  assert.ok(outer.y < inner.y && inner.y + inner.height < outer.y + outer.height);

  await page.getByLabel("Blocks").uncheck();
  assert.equal(await count(page, "#source .block:visible"), 0);
});

pageTest("the drawing lines up with the text after tabs and wide characters", async (page, source) => {
  const text = 'module A where\nname = 1\nb = "漢字😀é"\t∀ (x : Type) -> name';
  await enter(page, text);
  const drawn = await page.locator("#source pre > span").last().boundingBox();
  await page.mouse.click(drawn.x + 1, drawn.y + drawn.height / 2);
  await settle(page);
  assert.equal(await source.evaluate((input) => input.selectionStart), text.lastIndexOf("name"));
  const mark = await page.locator("#source .use").boundingBox();
  assert.ok(Math.abs(mark.x - drawn.x) < 2.5, `${mark.x} and ${drawn.x}`);
});

pageTest("an error is underlined and listed, and its fix can be applied and undone", async (page, source) => {
  const wrong = "module A where\nwidth = 1\narea = widh\n";
  await enter(page, wrong);
  assert.equal(await count(page, "#source .underline.error"), 1);
  assert.match(await page.locator(".problem").textContent(), /E1001.*unknown.*widh.*3:8/);
  await page.getByRole("button", { name: /^Fix/ }).click();
  await page.locator("#verdict.clean").waitFor();
  assert.equal(await source.inputValue(), wrong.replace("widh", "width"));
  await press(page, "Control+z");
  assert.equal(await source.inputValue(), wrong);
});

pageTest("the tree and the tokens are linked to the text both ways", async (page, source) => {
  const text = "module A where\na = 12\nb = 345\n";
  await enter(page, text);
  for (const view of ["Tree", "Tokens"]) {
    await choose(page, view);
    const rows = page.locator(`#${view.toLowerCase()} .row`);
    await putCaret(page, text.indexOf("45"));
    assert.equal(await rows.and(page.locator("[aria-selected=true]")).textContent(), "Number3453:5");

    await rows.filter({ hasText: "Number12" }).click();
    await settle(page);
    assert.equal(await source.evaluate((input) => input.selectionStart), text.indexOf("12"));
    const [mark, number] = await Promise.all(
      ["#source .highlight", "#source .is-number >> nth=0"].map((it) => page.locator(it).boundingBox()),
    );
    assert.ok(Math.abs(mark.x - number.x) < 2.5 && Math.abs(mark.y - number.y) < 6);
  }
});

pageTest("in white space, the tree stays at the code before the caret", async (page) => {
  await enter(page, "module A where\na = 12   \nb = 3");
  await putCaret(page, "module A where\na = 12  ".length);
  assert.deepEqual(await texts(page, "#tree [aria-selected=true]"), ["Number122:5"]);
});

pageTest("the virtual tokens after the longest line can be scrolled to", async (page, source) => {
  await enter(page, `module A where\na = "${"long ".repeat(40)}"`);
  await source.evaluate((input) => input.scrollTo(input.scrollWidth, 0));
  await settle(page);
  const [chip, area] = await Promise.all([page.locator("#source .virtual").last().boundingBox(), source.boundingBox()]);
  assert.ok(area.x < chip.x && chip.x + chip.width <= area.x + area.width + 1);
});

pageTest("a name shows its own definition and uses", async (page) => {
  const text = "module A where\nx = 1\nf x = x\ny = f x x\n";
  await enter(page, text);
  await choose(page, "Names");
  await putCaret(page, text.lastIndexOf("x"));
  assert.deepEqual([await count(page, "#source .definition"), await count(page, "#source .use")], [1, 2]);
  assert.deepEqual(await texts(page, "#names [aria-selected=true] .position"), ["4:9"]);
  await page.locator("#at-caret button").click();
  await settle(page);
  assert.deepEqual(await texts(page, "#position"), ["2:1"]);
});

pageTest("the slider sets the width of the formatted text", async (page, source) => {
  await choose(page, "dhall");
  await enter(page, "[100000,200000,300000]");
  await choose(page, "Formatted");
  await page.locator("#formatted pre", { hasText: "[ 100000, 200000, 300000 ]" }).waitFor();
  await page.getByRole("slider").press("Home");
  await page.locator("#formatted pre", { hasText: /100000\n/ }).waitFor();
  await page.getByRole("button", { name: "Use this text" }).click();
  assert.equal(await source.inputValue(), "[ 100000\n, 200000\n, 300000\n]\n");

  await enter(page, "[");
  await page.getByText("It cannot be formatted").waitFor();
});

pageTest("it works by keyboard alone", async (page, source) => {
  await press(page, "Tab", "ArrowRight");
  assert.equal(await focused(page), "epigram");
  assert.match(await source.inputValue(), /^-- Each component/);
  await press(page, "Tab", "Enter");
  assert.equal(await page.evaluate(() => getComputedStyle(document.body).backgroundColor), "rgb(14, 16, 22)");

  await press(page, "Tab", "Tab", "Tab", "Tab", "Tab");
  assert.equal(await focused(page), "Source text");
  await press(page, "Tab");
  assert.match(await source.inputValue(), /^\t-- Each/);
  await press(page, "Escape", "Tab");
  assert.equal(await focused(page), "Tree");

  await press(page, "Tab", "Home", "ArrowLeft");
  assert.equal(await count(page, "#tree .row"), 1);
  await press(page, "ArrowRight", "ArrowDown", "Enter");
  assert.equal(await focused(page), "Source text");
  assert.deepEqual(await texts(page, "#position"), ["3:1"]);
});

pageTest("the caret stays in view as lines are added", async (page, source) => {
  await choose(page, "outline");
  await enter(page, "a");
  await press(page, ...Array(40).fill("Enter"));
  assert.deepEqual(await texts(page, "#source .gutter .current"), ["41"]);
  assert.ok((await source.evaluate((input) => input.scrollTop)) > 0);
});

pageTest("a long text is drawn only where it is in view, and a longer one is refused", async (page) => {
  await choose(page, "outline");
  await enter(page, `${"a long line of an outline ".repeat(4)}\n  b\n`.repeat(60));
  assert.deepEqual(await texts(page, "#verdict"), ["None"]);
  assert.ok((await count(page, "#source .block")) < 30 && (await count(page, "#tree .row")) < 60);
  // Each of these has three bytes, and the limit is in bytes.
  await enter(page, "→".repeat(90_000));
  assert.match(await page.locator(".problem").textContent(), /at most 256 KiB/);
});

test("markup in a file stays text", async (context) => {
  const markup = "</script></textarea><img src=x onerror=alert(1)><script>alert(2)</script>";
  const text = `module A where\n-- ${markup}\na = "${markup}"\nb = <img>\n`;
  const folder = mkdtempSync(join(tmpdir(), "playground-"));
  context.after(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "<img>.silt"), text);
  const server = await serve(process.env.SHINER, join(folder, "<img>.silt"));
  context.after(server.stop);
  await onPage(server.link, async (page, source) => {
    assert.equal(await source.inputValue(), text);
    assert.deepEqual(await texts(page, "#source pre"), [text]);
    assert.deepEqual(await texts(page, "#documents [aria-selected=true]"), ["<img>.silt"]);
    for (const view of ["Tokens", "Literals", "Names", "Formatted"]) await choose(page, view);
    await page.locator("#formatted pre", { hasText: markup }).waitFor();
    assert.deepEqual(await texts(page, ".literal .value"), [markup]);
    assert.deepEqual([await count(page, "img"), await count(page, "script")], [1, 1]);
  });
});

test("an author's language works, and its panic is shown", async (context) => {
  const server = await serve(process.env.FRAGILE);
  context.after(server.stop);
  await onPage(server.link, async (page) => {
    assert.equal(await page.title(), "fragile playground");
    await enter(page, "a boom");
    assert.match(await page.locator(".problem").textContent(), /panicked at .*the check met <b>boom<\/b>/);
    await enter(page, "a do b\n     c");
    assert.deepEqual(await texts(page, "#verdict"), ["None"]);
    assert.deepEqual(await texts(page, "#source .virtual"), ["{", "{", ";", "}}"]);

    server.stop();
    await enter(page, "a");
    assert.match(await page.locator(".problem").textContent(), /the program has stopped/);
  });
});
