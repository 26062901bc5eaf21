import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

export default defineConfig(
  { ignores: ['dist', 'build', 'generated', '.waybill'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    rules: {
      curly: ['error', 'multi-line', 'consistent'],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    extends: [ts.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/platform/database/**', 'src/**/migrations/**', 'src/**/*.table.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'CallExpression[callee.property.name=/^(select|columns|summary|execute|using)$/]',
          message: "SQL belongs in its entity's .table.ts file.",
        },
      ],
    },
  },
  {
    files: ['src/evidence/**/*.ts'],
    rules: { 'no-restricted-globals': ['error', 'Buffer', 'process'] },
  },
  {
    files: ['src/*/domain/**/*.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'CallExpression[callee.property.name="now"], NewExpression[callee.name="Date"][arguments.length=0]',
          message: 'Domain rules have no clock: take the time as an argument.',
        },
      ],
    },
  },
  // Tests and scripts are not type-checked, so that they can send what the types forbid.
  {
    files: ['test/**', 'bench/**', 'scripts/**', 'examples/**'],
    languageOptions: {
      globals: Object.fromEntries(Object.getOwnPropertyNames(globalThis).map((name) => [name, 'readonly'])),
    },
    rules: { '@typescript-eslint/no-explicit-any': 'off', 'no-undef': 'error' },
  },
);
