import shared from '../../e2e/eslint.config.js'

export default [
  ...shared,
  // The pages must run on old phones too.
  { languageOptions: { ecmaVersion: 2017, globals: { document: 'readonly', window: 'readonly' } } },
]
