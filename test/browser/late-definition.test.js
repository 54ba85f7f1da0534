// This file defines the elements one by one, so it must not import the helpers, which define them all.
import { expect } from 'chai';

it('children that are defined before their board, and before their scope, find both', async () => {
  document.body.insertAdjacentHTML(
    'beforeend',
    `<data-board>
      <data-scope name="s"><value-box id="inside" from="t"></value-box></data-scope>
      <viz-card from="t" x="g"></viz-card>
      <data-filter from="t" variable="g" values="a" scopes="s"></data-filter>
      <data-source name="t"></data-source>
    </data-board>`,
  );
  const $ = (selector) => document.querySelector(selector);
  $('data-source').data = [{ g: 'a' }, { g: 'b' }, { g: 'b' }];
  $('viz-card').selection = [{ variable: 'g', values: ['a', 'b'] }];
  for (const tag of ['value-box', 'viz-card', 'data-filter', 'data-source']) {
    await import(`../../components/${tag}/${tag}.ts`);
  }
  await $('value-box').updateComplete;
  expect($('value-box').shadowRoot.textContent).to.contain('needs a board');

  await import('../../components/data-board/data-board.ts');
  const { board } = $('data-board');
  await board.settled();
  expect($('#inside').value).to.equal(3);
  expect($('viz-card').data.map(({ value }) => value)).to.eql([1, 2]);
  expect($('viz-card').selection).to.eql([{ variable: 'g', values: ['a', 'b'] }]);

  await import('../../components/data-scope/data-scope.ts');
  await board.settled();
  expect($('#inside').value).to.equal(1);
  expect(board.problems).to.eql([]);
});
