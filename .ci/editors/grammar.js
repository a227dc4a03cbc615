// Usage: node grammar.js PROGRAM PATH...
//
// Colours the files with the program's TextMate grammars, as VS Code would, and compares each token
// with the lexer's kind for it. It fails if under 99% of a class agree in any language.
'use strict';

const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const oniguruma = require('vscode-oniguruma');
const textmate = require('vscode-textmate');

const TARGET = 0.99;

/**
 * Each class, with the names of its kinds. These are not what the grammar is made from. Names and
 * operators must have no colour, or a grammar could pass by colouring too much.
 * @type {[string, RegExp][]}
 */
const KINDS = [
  ['keyword', /(Kw|Keyword)$/],
  ['comment', /Comment$/],
  ['string', /^Template|(String|Text|Bytes|Formatted|^Char|^Character)$/],
  ['number', /^(Number|Integer|Float|Natural)$/],
  ['plain', /^(Identifier|Variable|Constructor|Label|Name|Word|Operator|Lower|Upper)$/],
];

/** @type {[string, RegExp][]} */
const SCOPES = [
  ['keyword', /^keyword\./],
  ['comment', /^comment\./],
  ['string', /^string\./],
  ['number', /^constant\.numeric/],
  ['plain', /^meta\.embedded\./],
];

/**
 * @typedef {{ path: string, tokens: { kind: string, text: string }[] }} Lexed
 * @typedef {{ id: string, extensions: string[] }} Language
 */

/**
 * @param {[string, RegExp][]} table
 * @param {string} name
 * @returns {string | undefined}
 */
function classOf(table, name) {
  return table.find(([, pattern]) => pattern.test(name))?.[0];
}

/**
 * The class of each UTF-16 unit of `text`: that of its innermost scope that has one.
 * @param {textmate.IGrammar} grammar
 * @param {string} text
 * @returns {string[]}
 */
function color(grammar, text) {
  const classes = new Array(text.length).fill('plain');
  let [state, start] = [textmate.INITIAL, 0];
  for (const line of text.split('\n')) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line.replace(/\r$/, ''), state);
    for (const { scopes, startIndex, endIndex } of tokens) {
      const innermost = scopes.map((scope) => classOf(SCOPES, scope)).findLast(Boolean);
      classes.fill(innermost ?? 'plain', start + startIndex, start + Math.min(endIndex, line.length));
    }
    [state, start] = [ruleStack, start + line.length + 1];
  }
  return classes;
}

/**
 * Each token that has a class, and whether every visible character of it has that class's colour.
 * @param {textmate.IGrammar} grammar
 * @param {Lexed} file
 * @returns {Generator<{ expected: string, text: string, agrees: boolean }>}
 */
function* compare(grammar, { tokens }) {
  const classes = color(grammar, tokens.map((token) => token.text).join(''));
  let start = 0;
  for (const { kind, text } of tokens) {
    const expected = classOf(KINDS, kind);
    const agrees = text.split('').every((unit, at) => /\s/.test(unit) || classes[start + at] === expected);
    if (expected) yield { expected, text, agrees };
    start += text.length;
  }
}

/**
 * @param {string} program
 * @returns {Promise<{ language: Language, grammar: textmate.IGrammar }[]>}
 */
async function loadGrammars(program) {
  await oniguruma.loadWASM(fs.readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm')));
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => null,
  });
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'grammar-'));
  execFileSync(program, ['editor', 'vscode', folder]);
  const read = (/** @type {string} */ name) => JSON.parse(fs.readFileSync(path.join(folder, name), 'utf8'));
  const manifest = read('package.json');
  const grammars = [];
  for (const [index, language] of manifest.server.languages.entries()) {
    const { wordPattern } = read(manifest.contributes.languages[index].configuration);
    if (!new RegExp(wordPattern.pattern, wordPattern.flags).test('a')) throw Error('`a` is no word');
    grammars.push({ language, grammar: await registry.addGrammar(read(manifest.contributes.grammars[index].path)) });
  }
  fs.rmSync(folder, { recursive: true });
  return grammars;
}

/**
 * @param {string} program
 * @param {string[]} paths
 */
async function main(program, paths) {
  const output = execFileSync(program, ['tokens', '--format', 'json', ...paths], { maxBuffer: 2 ** 29 });
  /** @type {Lexed[]} */
  const files = output.toString().trim().split('\n').map((line) => JSON.parse(line));
  /** @type {Record<string, { agree: number, all: number }>} */
  const counts = {};
  for (const { language, grammar } of await loadGrammars(program)) {
    for (const file of files.filter((it) => it.path.endsWith(language.extensions[0]))) {
      for (const { expected, text, agrees } of compare(grammar, file)) {
        const count = (counts[`${language.id} ${expected}`] ??= { agree: 0, all: 0 });
        count.all += 1;
        count.agree += Number(agrees);
        const isEarlyMiss = !agrees && count.all - count.agree <= 5;
        if (isEarlyMiss) console.log(`${file.path}: not ${expected}: ${JSON.stringify(text.slice(0, 60))}`);
      }
    }
  }
  console.table(counts);
  const rows = Object.values(counts);
  if (rows.length === 0 || rows.some(({ agree, all }) => agree < TARGET * all)) process.exitCode = 1;
}

main(process.argv[2], process.argv.slice(3));
