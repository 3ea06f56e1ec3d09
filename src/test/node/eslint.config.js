// ESLint's recommended rules, and the console's layout. .ci/console runs it from the top of the repository.

import js from '@eslint/js';
import stylistic from '@stylistic/eslint-plugin';
import globals from 'globals';

export default [
  js.configs.recommended,
  {files: ['src/main/**/*.js'], languageOptions: {globals: globals.browser}},
  {files: ['src/test/**/*.{js,mjs}'], languageOptions: {globals: globals.node}},
  {
    plugins: {style: stylistic},
    rules: {
      'eqeqeq': 'error',
      'no-alert': 'error',
      'no-var': 'error',
      'prefer-const': ['error', {destructuring: 'all'}],
      'style/arrow-parens': ['error', 'as-needed'],
      'style/comma-dangle': ['error', 'always-multiline'],
      'style/eol-last': 'error',
      'style/indent': ['error', 2],
      'style/max-len': ['error', 140],
      'style/no-trailing-spaces': 'error',
      'style/object-curly-spacing': 'error',
      'style/quotes': ['error', 'single', {avoidEscape: true}],
      'style/semi': 'error',
    },
  },
];
