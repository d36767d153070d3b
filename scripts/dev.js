// Serves the browser workbook from its sources, with source maps, and reloads it when one changes.
import webpack from 'webpack';
import DevServer from 'webpack-dev-server';
import config from '../webpack.config.js';

const compiler = webpack({
  ...config,
  mode: 'development',
  // The pages' content policy forbids the quicker maps, which use eval.
  devtool: 'cheap-module-source-map',
  output: { ...config.output, clean: false },
  optimization: { splitChunks: config.optimization.splitChunks },
});
const options = { host: '127.0.0.1', port: process.env.PORT ?? 'auto', hot: false, static: false };
await new DevServer(options, compiler).start();
