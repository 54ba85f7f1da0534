import { setCustomElementsManifest } from '@storybook/web-components-vite';
import '../../components/script.ts';
import '../../components/index.ts';
import '../../extensions/assays/index.ts';
import '../../extensions/scatter-3d/index.ts';
import '../../extensions/timeline/index.ts';
import manifest from '../../custom-elements.json';
import '../../examples/page.css';

setCustomElementsManifest(manifest);

function themed(story, { globals: { theme, direction } }) {
  document.documentElement.style.colorScheme = theme;
  document.documentElement.dir = direction;
  return story();
}

export default {
  tags: ['autodocs'],
  decorators: [themed],
  initialGlobals: { theme: 'light', direction: 'ltr' },
  globalTypes: {
    theme: { toolbar: { title: 'Theme', icon: 'mirror', items: ['light', 'dark'], dynamicTitle: true } },
    direction: { toolbar: { title: 'Direction', icon: 'transfer', items: ['ltr', 'rtl'], dynamicTitle: true } },
  },
  parameters: {
    controls: { sort: 'none' },
    docs: { codePanel: true },
    options: {
      storySort: { order: ['Dashboards', 'Views', 'Layout', 'Content', 'Controls', 'Data', 'Blocks', 'Extensions'] },
    },
  },
};
