// No subpath exports this: the plugin gives its path to webpack.
export { loader as default } from '../build/plugins/webpack-loader.js';
