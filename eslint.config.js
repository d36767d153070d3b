import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import typescript from 'typescript-eslint';

// A folder under src imports only from the rows above its own.
const LAYERS = [
  ['common'],
  ['numeric'],
  ['series'],
  ['network'],
  ['import'],
  ['kpi'],
  ['models'],
  ['forecast'],
  ['capacity', 'sleep', 'hotspots'],
  ['plans'],
  ['study'],
  ['sample'],
  ['report'],
  ['jobs'],
  ['workbook'],
  ['node', 'taskpane'],
  ['browser', 'functions', 'cli', 'library'],
  ['index.ts'],
];
// Entry points do not import one another, except that the browser workbook shows the pane.
const ALSO_FORBIDDEN = {
  browser: ['node'],
  functions: ['taskpane', 'node'],
  cli: ['taskpane'],
  library: ['taskpane'],
  'index.ts': ['taskpane', 'browser', 'functions', 'cli'],
};
const OFFICE_FOLDERS = ['workbook', 'taskpane', 'functions'];
const OFFICE_GLOBALS = ['Office', 'Excel', 'OfficeExtension', 'CustomFunctions'];

const layerRules = LAYERS.flatMap((row, index) =>
  row.map((folder) => {
    const below = LAYERS.slice(index).flat();
    const forbidden = [...below, ...(ALSO_FORBIDDEN[folder] ?? [])].filter((other) => other !== folder);
    const isFile = folder.endsWith('.ts');
    const regex = `^${isFile ? '\\./' : '(\\.\\./)+'}(${forbidden.join('|')})(/|$)`;
    return {
      files: [isFile ? `src/${folder}` : `src/${folder}/**`],
      rules: {
        'no-restricted-imports': [
          'error',
          { patterns: [{ regex, message: `src/${folder} imports only from the layers above it.` }] },
        ],
        'no-restricted-globals': OFFICE_FOLDERS.includes(folder) ? 'off' : ['error', ...OFFICE_GLOBALS],
      },
    };
  }),
);

export default typescript.config(
  { ignores: ['dist', 'site', 'bench/.peers', 'test-output'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { eqeqeq: 'error', 'no-eval': 'error', 'no-new-func': 'error' },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'max-lines': ['error', { max: 320, skipBlankLines: true, skipComments: true }],
      'react-hooks/rules-of-hooks': 'error',
      'react-hooks/exhaustive-deps': 'error',
    },
  },
  {
    // Memory is reused only around one element's work. Everywhere else a scratch array is an ordinary array.
    files: ['src/**/*.{ts,tsx}'],
    ignores: ['src/capacity/element-ranking.ts', 'src/forecast/element/element-summary.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        { selector: 'ImportSpecifier[imported.name="reusingScratch"]', message: 'Use rankElementThen.' },
      ],
    },
  },
  layerRules,
);
