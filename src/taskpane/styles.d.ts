// Webpack bundles style sheets.
declare module '*.css';
