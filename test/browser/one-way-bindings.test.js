import { ElementInputs } from '../../components/hosts/angular.ts';
import { $, board, expect, mount, people, settled, source } from './helpers.js';

// Vue's build for bundlers reads this.
globalThis.process ??= { env: { NODE_ENV: 'production' } };
const { reactive } = await import('vue');
await import('../../components/hosts/vue.ts');

const nextTask = () => new Promise((resolve) => setTimeout(resolve));

/** For each host, makes a function that binds an equal new array, as a render of that host does. */
const HOSTS = {
  Vue: (element) => () => queueMicrotask(() => (element.values = reactive(['F']))),
  Angular(element) {
    const inputs = new ElementInputs(element, () => inputs.checked());
    return () =>
      setTimeout(() => {
        inputs.set('values', ['F']);
        inputs.checked();
      });
  },
  'a plain page': (element) => () => (element.values = ['F']),
};

for (const [host, connect] of Object.entries(HOSTS)) {
  describe(`an equal new array from ${host}`, () => {
    async function bind() {
      await mount(`${source('people', people)}<data-filter id="f" from="people" variable="sex"></data-filter>`);
      const render = connect($('#f'));
      render();
      await shown();
      return render;
    }

    async function shown() {
      await settled();
      await nextTask();
      await settled();
      return board().filters.list()[0].values;
    }

    function tick() {
      board().filters.set({ id: 'f', from: 'people', variable: 'sex', values: ['M'] });
      return shown();
    }

    it("leaves the viewer's change, even if the board's event has caused the render", async () => {
      const render = await bind();
      $('data-board').addEventListener('filter-change', render);
      expect(await tick()).to.deep.equal(['M']);
    });

    it("leaves the viewer's change if it comes later", async () => {
      const render = await bind();
      $('#f').addEventListener('filter-change', () => {});
      await tick();
      render();
      expect(await shown()).to.deep.equal(['M']);
    });

    it("declines as the answer of the element's own listener", async () => {
      const render = await bind();
      $('#f').addEventListener('filter-change', render);
      expect(await tick()).to.deep.equal(['F']);
    });
  });
}
