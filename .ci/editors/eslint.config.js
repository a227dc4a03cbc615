'use strict';

const js = require('@eslint/js');
const globals = require('globals');

module.exports = [
  js.configs.recommended,
  // `getComputedStyle` is called in the browser.
  { languageOptions: { sourceType: 'commonjs', globals: { ...globals.node, getComputedStyle: 'readonly' } } },
];
