// This file is not in the package's `exports`. The plugin passes its path to webpack.
export { loader as default } from '../build/plugins/webpack-loader.js';
