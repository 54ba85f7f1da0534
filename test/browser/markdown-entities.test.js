import { $, all, expect, mount, problems, settled, textOf, trial } from './helpers.js';

async function show(markdown) {
  await mount(`${trial}<view-defaults from="people"><markdown-text></markdown-text></view-defaults>`);
  $('markdown-text').text = markdown;
  await $('markdown-text').updateComplete;
  await settled();
}

const find = (selector) => all('markdown-text', selector)[0];

describe('entities in Markdown', () => {
  it('are decoded once in text, if the whole name is known', async () => {
    await show('5 &micro;g &deg;C &euro; &frac34; &ngE; &semi; &#x41; &amp;deg; \\&deg; &notit; &copy &lt;b&gt;');
    expect(textOf(find('p'))).to.equal('5 µg °C € ¾ \u2267\u0338 ; A &deg; &deg; &notit; &copy <b>');
  });

  it('are decoded in links and images, and not in code', async () => {
    await show('[a](#&ouml; "&deg;") ![*5* &micro;g `&deg;`](data:image/gif, "&euro;") `&deg;`\n\n```\n&deg;\n```');
    expect([find('a').getAttribute('href'), find('a').title]).to.eql(['#ö', '°']);
    expect([find('img').alt, find('img').title]).to.eql(['5 µg &deg;', '€']);
    expect(all('markdown-text', 'code').map(textOf)).to.eql(['&deg;', '&deg;']);
  });

  it('cannot hide a script in a link', async () => {
    await show('[a](java&Tab;script&colon;void0)');
    expect(find('a').hasAttribute('href')).to.equal(false);
  });
});

describe('a live value in a table', () => {
  it('can have a | in its condition', async () => {
    const rows = ['|', '\\|', '||'].map((or) => `| {{ where="sex == 'F' ${or} sex == 'M'" }} | last |`);
    await show(['| A | B |', '|---|---|', ...rows].join('\n'));
    expect(all('markdown-text', 'td:first-child [part=figure]').length).to.equal(3);
    expect(all('markdown-text', 'td:last-child').map(textOf)).to.eql(['last', 'last', 'last']);
    expect(problems().length).to.equal(0);
  });
});
