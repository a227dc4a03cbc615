// Starts the program's language server, and leaves other extensions their files.
'use strict';

const { execFile } = require('node:child_process');
const os = require('node:os');
const { promisify } = require('node:util');
const vscode = require('vscode');
const { LanguageClient } = require('vscode-languageclient/node');

/**
 * @typedef {{ id: string, name: string, extensions: string[] }} Language
 *   `id` is VS Code's name for it, and `name` the server's.
 * @typedef {{ program: string, languages: Language[] }} Server The manifest's `server`.
 */

/** @type {LanguageClient | undefined} */
let client;

/** @param {vscode.ExtensionContext} context */
function activate(context) {
  /** @type {Server} */
  const server = context.extension.packageJSON.server;
  const { program } = server;

  // The server starts with the first document that needs it. Each start waits for the one before.
  let isWanted = false;
  let starting = Promise.resolve();
  const restart = () => {
    const next = () => deactivate().then(() => start(server));
    starting = starting.then(next, next);
  };
  const startIfNeeded = () => {
    const ids = servedLanguages(server);
    if (!isWanted && vscode.workspace.textDocuments.some((it) => ids.includes(it.languageId))) {
      isWanted = true;
      restart();
    }
  };

  // A change of language opens a document again. The user's own choice must then stay.
  /** @type {WeakSet<vscode.TextDocument>} */
  const seen = new WeakSet();
  /** @param {vscode.TextDocument} document */
  const opened = async (document) => {
    if (!seen.has(document)) {
      seen.add(document);
      const id = languageFor(document, server, context.extension.id);
      if (id !== document.languageId) await vscode.languages.setTextDocumentLanguage(document, id);
    }
    startIfNeeded();
  };

  vscode.workspace.textDocuments.forEach(opened);
  context.subscriptions.push(
    vscode.workspace.onDidOpenTextDocument(opened),
    vscode.workspace.onDidChangeConfiguration((change) => {
      const keys = ['path', 'arguments', 'otherLanguages'];
      if (!keys.some((key) => change.affectsConfiguration(`${program}.${key}`))) return;
      if (isWanted) restart();
      else startIfNeeded();
    }),
  );
}

async function deactivate() {
  const stopping = client;
  client = undefined;
  if (stopping?.isRunning()) await stopping.dispose();
}

/**
 * The language that `document` should have. A file of the program's goes to another extension that
 * claims it, and to this one only if there is none. `files.associations` wins over both.
 *
 * @param {vscode.TextDocument} document
 * @param {Server} server
 * @param {string} ownId
 * @returns {string}
 */
function languageFor(document, server, ownId) {
  const current = document.languageId;
  const path = document.uri.path.toLowerCase();
  /** @param {{ extensions?: string[] }} language */
  const claims = (language) => language.extensions?.some((it) => path.endsWith(it.toLowerCase()));
  const own = server.languages.find(claims);
  if (!own || ![own.id, 'plaintext'].includes(current)) return current;

  const associations = vscode.workspace.getConfiguration('files', document).get('associations', {});
  const isChosen = Object.entries(associations).some(
    ([pattern, id]) => id === current && vscode.languages.match({ pattern: `**/${pattern}` }, document),
  );
  if (isChosen) return current;

  const others = vscode.extensions.all.filter((extension) => extension.id !== ownId);
  /** @type {{ id: string, extensions?: string[] }[]} */
  const languages = others.flatMap((extension) => extension.packageJSON.contributes?.languages ?? []);
  return languages.find((it) => it.id !== 'plaintext' && claims(it))?.id ?? own.id;
}

/**
 * @param {Server} server
 * @returns {string[]}
 */
function servedLanguages({ program, languages }) {
  /** @type {string[]} */
  const others = vscode.workspace.getConfiguration(program).get('otherLanguages', []);
  return [...languages.map((language) => language.id), ...others];
}

/** @param {Server} server */
async function start(server) {
  const { program, languages } = server;
  const settings = vscode.workspace.getConfiguration(program);
  const command = (settings.get('path', '') || program).replace(/^~(?=[/\\])/, os.homedir());
  // A relative path would run a file of the workspace, so an untrusted one is not the base for it.
  const folder = vscode.workspace.workspaceFolders?.find((it) => it.uri.scheme === 'file');
  const cwd = (vscode.workspace.isTrusted && folder?.uri.fsPath) || os.homedir();
  try {
    await promisify(execFile)(command, ['--version'], { cwd });
  } catch (error) {
    reportMissing(program, command, /** @type {NodeJS.ErrnoException} */ (error));
    return;
  }

  const args = ['lsp', ...settings.get('arguments', [])];
  client = new LanguageClient(program, program, { command, args, options: { cwd } }, {
    documentSelector: servedLanguages(server).map((language) => ({ language })),
    synchronize: { configurationSection: program },
    middleware: {
      // The server finds an unsaved document's language by its own name for it.
      sendNotification(type, next, params) {
        const { textDocument } = /** @type {{ textDocument?: { languageId?: string } }} */ (params ?? {});
        const language = languages.find((it) => it.id === textDocument?.languageId);
        if (textDocument && language) textDocument.languageId = language.name;
        return next(type, params);
      },
    },
  });
  await client.start();
}

/**
 * @param {string} program
 * @param {string} command
 * @param {NodeJS.ErrnoException} error
 */
async function reportMissing(program, command, error) {
  const setting = `${program}.path`;
  const cause = error.code === 'ENOENT' ? 'was not found' : `cannot be run (${error.message.trim()})`;
  const message = `The program "${command}" ${cause}. Put its path in the setting "${setting}".`;
  if (await vscode.window.showErrorMessage(message, 'Open the setting')) {
    await vscode.commands.executeCommand('workbench.action.openSettings', setting);
  }
}

module.exports = { activate, deactivate };
