import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import CopyPlugin from 'copy-webpack-plugin';
import { EsbuildPlugin } from 'esbuild-loader';
import HtmlPlugin from 'html-webpack-plugin';
import CssPlugin from 'mini-css-extract-plugin';
import webpack from 'webpack';

const fromRoot = (path) => fileURLToPath(new URL(path, import.meta.url));
const TARGET = 'es2022';

// Nothing may be sent anywhere: `connect-src` is what keeps workbook data on the machine.
// Fluent UI makes its style elements at run time, hence the inline styles.
function contentSecurityPolicy(scriptSources, frameSources = ["'none'"]) {
  return [
    "default-src 'none'",
    `script-src 'self' ${scriptSources.join(' ')}`,
    `frame-src ${frameSources.join(' ')}`,
    "worker-src 'self'",
    "connect-src 'self'",
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
}

// Microsoft serves Office.js from both. Under an on-premises web host, it opens a frame from its own address.
const OFFICE_JS = [
  'https://appsforoffice.microsoft.com/lib/',
  'https://officeapis.public.onecdn.static.microsoft/',
];
// In Excel on the web, Office.js fetches MicrosoftAjax.js too.
const OFFICE_SCRIPTS = [...OFFICE_JS, 'https://ajax.aspnetcdn.com/ajax/3.5/'];

function page(filename, template, chunks, policy) {
  const templateContent = () => readFileSync(fromRoot(template), 'utf8').replace('{{policy}}', policy);
  return new HtmlPlugin({ filename, templateContent, chunks, cache: false, minify: false });
}

export default {
  mode: 'production',
  context: fromRoot('.'),
  entry: {
    taskpane: './src/taskpane/main.tsx',
    browser: './src/browser/main.tsx',
    // The manifest names this file, so it has no hash.
    functions: { import: './src/functions/main.ts', filename: 'functions.js' },
  },
  output: {
    path: fromRoot('dist/web'),
    filename: 'app/[name].[contenthash:8].js',
    assetModuleFilename: 'app/[name].[contenthash:8][ext]',
    clean: true,
  },
  module: {
    rules: [
      { test: /\.tsx?$/, loader: 'esbuild-loader', options: { target: TARGET } },
      { test: /\.css$/, use: [CssPlugin.loader, 'css-loader'], sideEffects: true },
    ],
  },
  plugins: [
    page(
      'taskpane.html',
      'src/taskpane/taskpane.html',
      ['functions', 'taskpane'],
      contentSecurityPolicy(OFFICE_SCRIPTS, OFFICE_JS),
    ),
    page('index.html', 'src/browser/index.html', ['browser'], contentSecurityPolicy(["'wasm-unsafe-eval'"])),
    // The solver asks for Node's modules only when it runs on Node.
    new webpack.IgnorePlugin({ resourceRegExp: /^node:/, contextRegExp: /highs/ }),
    new CssPlugin({ filename: 'app/[name].[contenthash:8].css' }),
    new CopyPlugin({ patterns: [{ from: 'assets', to: 'assets' }, 'src/functions/functions.json'] }),
  ],
  optimization: {
    minimizer: [new EsbuildPlugin({ target: TARGET, css: true })],
    splitChunks: { chunks: 'all' },
    emitOnErrors: false,
  },
  cache: { type: 'filesystem', buildDependencies: { config: [fileURLToPath(import.meta.url)] } },
  // A test holds the pane's first load to its budget, as gzipped bytes.
  performance: false,
  stats: 'errors-warnings',
};
