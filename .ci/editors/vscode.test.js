// The packaged extension in VS Code, used by keyboard and mouse. The tests run in order, in one window.
'use strict';

const assert = require('node:assert/strict');
const { execFileSync, execSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { after, afterEach, before, test } = require('node:test');
const { Workbench, eventually } = require('./workbench');

const SHINER = path.resolve(process.env.SHINER ?? '');
const EXTENSION = path.resolve(__dirname, '../extension');

/** The colours of the theme Dark Modern. */
const [KEYWORD, COMMENT, STRING] = ['rgb(197, 134, 192)', 'rgb(106, 153, 85)', 'rgb(206, 145, 120)'];
const [NUMBER, TYPE] = ['rgb(181, 206, 168)', 'rgb(78, 201, 176)'];

const FILES = {
  'Math.silt': 'module Math where\n\ndouble x = x\n',
  'Main.silt': 'module Main where\nopen import Math\n\n-- A remark.\nfour = double 27\nnote = "it is ${four}"\n',
  'Typing.silt': 'module Typing where\n\n',
  'Theirs.hs': 'main = pure ()\n',
  'theirs.epi': 'a\n',
  'unclaimed.dhall': 'let twice = \\(a : Natural) -> a + a\n\nin  twice 2\n',
};

/** An extension that the user had first. Its name sorts early, so that it would lose a tie. */
const OTHER = {
  name: 'a',
  publisher: 'a',
  version: '1.0.0',
  engines: { vscode: '*' },
  contributes: {
    languages: [
      { id: 'haskell', aliases: ['Their Haskell'], extensions: ['.hs'] },
      { id: 'epic', aliases: ['Their Epic'], extensions: ['.epi'] },
    ],
  },
};

const code = new Workbench(fs.mkdtempSync(path.join(os.tmpdir(), 'vscode-')));

const SETTINGS = {
  'editor.minimap.enabled': false,
  'editor.quickSuggestions': { other: 'off' },
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'afterDelay',
  'files.autoSaveDelay': 100,
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.startupEditor': 'none',
};

/**
 * code-server is a remote window, in which a path is a setting of the machine and not of the user.
 * @param {string} program
 */
function useProgram(program) {
  code.write('data/Machine/settings.json', JSON.stringify({ 'shiner.path': program }));
}

/**
 * @param {() => unknown} actual
 * @param {unknown} expected
 */
function becomes(actual, expected) {
  return eventually(async () => assert.equal(await actual(), expected));
}

before(async () => {
  const output = execFileSync(SHINER, ['editor', 'vscode', EXTENSION], { encoding: 'utf8' });
  const [packageCommand, installCommand] = output.trim().split('\n').slice(-2);
  execSync(packageCommand, { stdio: 'inherit' });
  const vsix = execSync(installCommand.replace(/^code --install-extension/, 'printf %s'));

  for (const [name, text] of Object.entries(FILES)) code.write(`project/${name}`, text);
  code.write('extensions/a.a-1.0.0/package.json', JSON.stringify(OTHER));
  code.write('data/User/settings.json', JSON.stringify(SETTINGS));
  useProgram('no-such-program');
  code.install(vsix.toString());
  await code.start();
});

afterEach((context) => code.screenshot(context.name));

after(async () => {
  await code.stop();
  fs.rmSync(code.home, { recursive: true, maxRetries: 5 });
});

test('a missing program is reported with its setting', async () => {
  await code.open('Main.silt');
  const message = code.page.locator('.notification-list-item-message', { hasText: 'no-such-program' });
  assert.match(await message.innerText(), /was not found.*"shiner\.path"/);
});

test('the grammar gives colours with no server', async () => {
  await becomes(() => code.color('module'), KEYWORD);
  await becomes(() => code.color('remark'), COMMENT);
  await becomes(() => code.color('"it'), STRING);
  await becomes(() => code.color('27'), NUMBER);
});

test('the server starts once the path is set, and shows an error', async () => {
  await code.press('Escape');
  useProgram(SHINER);
  await code.open('Typing.silt');
  await code.page.keyboard.type('a = b)');
  await code.editor('Typing.silt').locator('.squiggly-error').waitFor();
  await code.press('F8');
  assert.match(await code.page.locator('.marker-widget .message').innerText(), /`\)` closes nothing.*E0304/);
});

test('the error goes when it is mended', async () => {
  await code.press('Escape', 'Control+End', 'Backspace');
  await code.page.locator('.squiggly-error').waitFor({ state: 'detached' });
});

test('a file that no extension claims gets the language and the colours of the server', async () => {
  await code.open('unclaimed.dhall');
  await becomes(() => code.status('editor.mode'), 'Dhall (shiner)');
  await becomes(() => code.color('Natural'), TYPE);
});

test('the files of another extension stay its own', async () => {
  await code.open('Theirs.hs');
  await code.open('theirs.epi');
  await becomes(() => code.status('editor.mode'), 'Their Epic');
  // By now the client has seen the first file too.
  await code.open('Theirs.hs');
  await becomes(() => code.status('editor.mode'), 'Their Haskell');
});

test('definition leads to another file', async () => {
  await code.open('Main.silt');
  await code.press('Control+End', 'ArrowUp', 'ArrowUp', 'End', ...Array(5).fill('ArrowLeft'), 'F12');
  await code.editor('Math.silt').waitFor();
  await becomes(() => code.status('editor.selection'), 'Ln 3, Col 1');
});

test('rename changes both files', async () => {
  await code.press('F2');
  await code.page.locator('.rename-box input').fill('twice');
  await code.press('Enter');
  for (const name of /** @type {const} */ (['Math.silt', 'Main.silt'])) {
    await becomes(() => code.read(`project/${name}`), FILES[name].replace('double', 'twice'));
  }
});

test('Enter indents by the layout', async () => {
  await code.open('Typing.silt');
  let expected = 'module Typing where\n\na = b';
  for (const [typed, indent] of [[' where', '  '], ['b = let c = 1', '          ']]) {
    await code.page.keyboard.type(typed);
    await code.press('Enter');
    expected += `${typed}\n${indent}`;
    await becomes(() => code.read('project/Typing.silt'), expected);
  }
});
