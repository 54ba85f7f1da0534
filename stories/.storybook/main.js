import { makeExampleData } from '../../scripts/examples.js';

await makeExampleData();

export default {
  framework: '@storybook/web-components-vite',
  stories: ['../*.stories.js'],
  addons: ['@storybook/addon-docs'],
  staticDirs: [
    ...['trial', 'shop', 'gallery', 'timelines', 'cells'].map((name) => ({
      from: `../../examples/${name}/data`,
      to: '/data',
    })),
    { from: '../../node_modules/@duckdb/duckdb-wasm/dist', to: '/duckdb' },
  ],
  // The minifier would tie light-dark() to the system's scheme, which the toolbar cannot change.
  viteFinal: (config) => ({ ...config, build: { ...config.build, cssMinify: false } }),
  core: { disableTelemetry: true, disableWhatsNewNotifications: true },
};
