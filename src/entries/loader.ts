// No subpath exports this: the plugin gives its path to webpack.
export { loader as default } from '../transform/integrations/plugin/loader.js';
