// Debian 12's ESLint cannot read `?.` or `import.meta`, so this folder has its own, which is run from the
// project's root. The rules are bench/'s.
import {readFileSync} from 'node:fs';
import js from '@eslint/js';
import globals from 'globals';

const {rules} = JSON.parse(readFileSync(new URL('../../bench/.eslintrc.json', import.meta.url), 'utf8'));

export default [
  js.configs.recommended,
  {rules, languageOptions: {globals: globals.browser}},
  {ignores: ['typeset/live/page/*', 'bindings/npm/package/*'], languageOptions: {globals: globals.node}},
];
