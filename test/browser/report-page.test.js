import { $, all, click, control, expect, frames, mount, settled, textOf, trial } from './helpers.js';

const VIEWS = `<viz-card id="sex" from="people" x="sex" link="highlight"></viz-card>
  <viz-card id="arm" from="people" x="arm"></viz-card><viz-card id="name" from="people" x="name"></viz-card>
  <summary-table from="people" variables="age" by="arm"></summary-table>`;

async function clickWhenShown(name, within) {
  const isShown = () => all('summary-table', `${within} button`).some((button) => textOf(button).startsWith(name));
  while (!isShown()) await frames();
  await click(control('summary-table', name, within));
}

/** Adds the summary table to the report, and returns the page that is downloaded. */
async function downloadReport() {
  await click(control('summary-table', 'More options'));
  await clickWhenShown('Add to report', '[part=popup]');
  await clickWhenShown('Add to report', 'dialog');

  const { createObjectURL } = URL;
  const { click: followLink } = HTMLAnchorElement.prototype;
  let file;
  URL.createObjectURL = (blob) => {
    file = blob;
    return '#';
  };
  HTMLAnchorElement.prototype.click = () => {};
  try {
    await clickWhenShown('Download report', 'dialog');
  } finally {
    URL.createObjectURL = createObjectURL;
    HTMLAnchorElement.prototype.click = followLink;
  }
  return new DOMParser().parseFromString(await file.text(), 'text/html');
}

const textsIn = (page, selector) => [...page.querySelectorAll(selector)].map(textOf);

describe('a downloaded report', () => {
  it("has the dashboard's heading as its title", async () => {
    await mount(
      `${trial}<app-shell heading="Pilot" routing="false"><app-page name="who">${VIEWS}</app-page></app-shell>`,
    );
    expect(textsIn(await downloadReport(), 'title, h1')).to.eql(['Pilot', 'Pilot']);
  });

  it('puts highlighted numbers on a second line, with a key, as the table does', async () => {
    await mount(trial + VIEWS);
    const key = () => textOf(all('summary-table', 'thead td')[0]);
    expect(key()).to.equal('');
    $('#sex').selection = [{ variable: 'sex', values: ['F'] }];
    await settled();
    expect(key()).to.equal('Second line: highlighted');

    const page = await downloadReport();
    expect(textsIn(page, 'thead th').slice(0, 2)).to.eql(['Second line: highlighted', 'a (N = 3)']);
    expect(textsIn(page, 'thead .second')[0]).to.equal('(N = 3)');
    expect([textsIn(page, 'td')[0], textsIn(page, 'td .second')[0]]).to.eql(['3 2', '2']);
  });

  it('words all filters alike, names selections once, and lists every alternative', async () => {
    await mount(`${trial}<data-filter from="people" variable="age" range="30, 70"></data-filter>
      <data-filter from="people" where='sex == "F"'></data-filter>${VIEWS}`);
    $('#arm').selection = [{ variable: 'arm', values: ['a'] }];
    $('#name').selection = [{ anyOf: ['Ada', 'Bo', 'Cy', 'Di'].map((name) => [{ variable: 'name', values: [name] }]) }];
    await settled();
    expect(textsIn(await downloadReport(), 'li')).to.eql([
      'people, age: 30 to 70',
      'people, sex: F',
      'Selected in charts: arm: a · name: Ada or name: Bo or name: Cy or name: Di',
    ]);
  });
});
