// A real VS Code, served by code-server on the loopback address and shown in headless Chromium.
'use strict';

const { execFileSync, spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { chromium } = require('playwright-core');

const CODE_SERVER = path.resolve(__dirname, '../code-server/node_modules/code-server/out/node/entry.js');
const SCREENSHOTS = path.resolve(__dirname, '../screenshots');
/** In milliseconds. It is reached only on a failure. */
const PATIENCE = 180_000;

/**
 * Calls `check` until it does not throw.
 * @param {() => unknown} check
 */
async function eventually(check) {
  for (const deadline = Date.now() + PATIENCE; ; await sleep(250)) {
    try {
      return void (await check());
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

class Workbench {
  /** @param {string} home An empty folder for the project, the settings and the extensions. */
  constructor(home) {
    this.home = home;
    this.flags = [
      ...['--config', path.join(home, 'config.yaml')],
      ...['--user-data-dir', path.join(home, 'data')],
      ...['--extensions-dir', path.join(home, 'extensions')],
    ];
    this.environment = { ...process.env, EXTENSIONS_GALLERY: '{}', XDG_DATA_HOME: home };
    /** @type {(() => unknown)[]} */
    this.cleanUps = [];
    /** @type {import('playwright-core').Page | undefined} */
    this.startedPage = undefined;
  }

  get page() {
    if (!this.startedPage) throw Error('VS Code has not started');
    return this.startedPage;
  }

  /**
   * @param {string} name A path below `home`.
   * @param {string} text
   */
  write(name, text) {
    fs.mkdirSync(path.dirname(path.join(this.home, name)), { recursive: true });
    fs.writeFileSync(path.join(this.home, name), text);
  }

  /** @param {string} name */
  read(name) {
    return fs.readFileSync(path.join(this.home, name), 'utf8');
  }

  /** @param {string} vsix */
  install(vsix) {
    const flags = [CODE_SERVER, ...this.flags, '--install-extension', vsix];
    execFileSync(process.execPath, flags, { env: this.environment, stdio: 'pipe' });
  }

  /** Opens the folder `project`. */
  async start() {
    const offline = ['--disable-telemetry', '--disable-update-check', '--disable-proxy'];
    const local = ['--bind-addr', '127.0.0.1:0', '--auth', 'none', '--disable-workspace-trust'];
    const server = spawn(process.execPath, [CODE_SERVER, ...this.flags, ...offline, ...local], {
      env: this.environment,
      detached: true,
    });
    await once(server, 'spawn');
    // It has a process group of its own, with the extension host and the language server.
    this.cleanUps.push(() => server.pid && process.kill(-server.pid));
    let [log, address] = ['', ''];
    for (const output of [server.stdout, server.stderr]) output.on('data', (chunk) => (log += chunk));
    await eventually(() => {
      address = log.match(/http:\/\/127\.0\.0\.1:\d+/)?.[0] ?? '';
      if (!address) throw Error(`code-server did not start:\n${log}`);
    });

    const browser = await chromium.launch({
      executablePath: process.env.CHROMIUM,
      args: ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
    });
    this.cleanUps.push(() => browser.close());
    this.startedPage = await browser.newPage({ viewport: { width: 1100, height: 620 } });
    this.page.setDefaultTimeout(PATIENCE);
    await this.page.goto(`${address}/?folder=${encodeURIComponent(path.join(this.home, 'project'))}`);
  }

  async stop() {
    for (const cleanUp of this.cleanUps.reverse()) await cleanUp();
  }

  /** @param {string} name A file at the top of the project. */
  async open(name) {
    await this.page.getByRole('treeitem', { name, exact: true }).dblclick();
    await this.editor(name).click({ position: { x: 500, y: 400 } });
  }

  /** @param {string} name */
  editor(name) {
    return this.page.locator(`.monaco-editor[data-uri$="/${name}"]`);
  }

  /** @param {string[]} keys */
  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** @param {string} item The id of an item of the status bar, after `status.`. */
  async status(item) {
    return (await this.page.locator(`[id="status.${item}"]`).innerText()).trim();
  }

  /**
   * The colour of the first run of text in the editor that has `text`.
   * @param {string} text
   */
  color(text) {
    const run = this.page.locator('.view-line > span > span', { hasText: text }).first();
    return run.evaluate((element) => getComputedStyle(element).color);
  }

  /** @param {string} name */
  async screenshot(name) {
    await this.page.screenshot({ path: path.join(SCREENSHOTS, `${name.replaceAll(/\W+/g, '-')}.png`) });
  }
}

module.exports = { Workbench, eventually };
