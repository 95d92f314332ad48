import plugin from 'typeof-args/plugin';

export default ['strip', 'inline'].map((mode) => ({
  input: 'src/main.mjs',
  external: ['typeof-args'],
  plugins: [plugin.rollup({ mode })],
  output: { file: `dist/${mode}.mjs`, sourcemap: true },
}));
