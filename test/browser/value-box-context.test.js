import { $, all, expect, mount, settled, textOf, trial } from './helpers.js';

const CHARTS = `<viz-card id="sex" from="people" x="sex"></viz-card><viz-card id="arm" from="people" x="arm"></viz-card>
  <viz-card id="smokes" from="people" x="smokes"></viz-card>`;
const context = (box = 'value-box') => textOf(all(box, '[part=context]')[0]);

async function select(variable, ...values) {
  $(`#${variable}`).selection = [{ variable, values }];
  await settled();
}

describe('a value box that a selection has emptied', () => {
  it('names that selection, and keeps its height', async () => {
    await mount(`${trial}${CHARTS}<div style="width: 160px">
      <value-box id="mean" from="people" stat="mean" of="age" where='sex == "F"'></value-box>
      <value-box id="share" from="people" stat="percent" where='sex == "F"'></value-box></div>`);
    const { offsetHeight } = $('div');
    await select('sex', 'M');
    expect(context('#mean')).to.equal('56 overall · Emptied by sex: M');
    expect(context('#share')).to.equal('0 of 4 · Emptied by sex: M');
    expect($('div').offsetHeight).to.equal(offsetHeight);
  });

  it('blames no selection if it has no rows without it either', async () => {
    await mount(`${trial}${CHARTS}<value-box from="people" stat="percent" where="age > 100"></value-box>`);
    await select('sex', 'M');
    expect(context()).to.equal('0 of 4 · 0% overall');
  });
});

describe('an empty view under several selections', () => {
  const named = () => all('#empty', '.causes .chip').map(textOf);
  const viewOf = (where) =>
    mount(`${trial}${CHARTS}<viz-card id="empty" from="people" x="name" where='${where}'></viz-card>`);

  it('names only those without which it would have rows', async () => {
    await viewOf('sex == "F"');
    await select('arm', 'a');
    await select('sex', 'M');
    expect(named()).to.eql(['sex: M']);
  });

  it('names both of two that have no row in common', async () => {
    await viewOf('age > 0');
    await select('sex', 'F');
    await select('arm', 'c');
    await select('smokes', true, false);
    expect(named()).to.eql(['sex: F', 'arm: c']);
  });

  it('names each that would empty it alone', async () => {
    await viewOf('name == "Ada"');
    await select('sex', 'M');
    await select('arm', 'b');
    await select('smokes', true);
    expect(named()).to.eql(['sex: M', 'arm: b']);
  });
});

describe('a percent under a highlight', () => {
  it('states the base of the highlighted percent too', async () => {
    await mount(`${trial}<viz-card id="sex" from="people" x="sex" link="highlight"></viz-card>
      <value-box from="people" stat="percent" where="age > 50"></value-box>`);
    await select('sex', 'F');
    expect(context()).to.equal('5 of 8 · 75% highlighted (3 of 4)');
  });
});
