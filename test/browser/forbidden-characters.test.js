import { $, expect, mount, source } from './helpers.js';

describe('a chart whose labels have characters that XML forbids', () => {
  it('is exported as a well-formed SVG, and as a PNG', async () => {
    const rows = ['one\u000btwo', 'a\u0001', 'b\uFFFE', 'c\uD83D'].map((label) => ({ label }));
    await mount(`${source('t', rows)}<viz-card x="label" color="label"></viz-card>`);

    const markup = await (await $('viz-card').toBlob('svg')).text();
    const picture = new DOMParser().parseFromString(markup, 'image/svg+xml');
    expect(picture.querySelectorAll('parsererror').length).to.equal(0);
    for (const label of ['one two', 'a\uFFFD', 'b\uFFFD', 'c\uFFFD']) {
      expect(picture.documentElement.textContent).to.contain(label);
    }
    expect((await $('viz-card').toBlob('png')).type).to.equal('image/png');
  });
});
