import { createStore } from 'tinybase/store';
import {
  $,
  all,
  board,
  click,
  control,
  expect,
  frames,
  mount,
  people,
  press,
  problems,
  settled,
  tabTo,
  textOf,
  type,
} from './helpers.js';

const SOURCE = 'data-source';
const counted = (attributes = '') =>
  mount(`<data-source name="t" ${attributes}></data-source><value-box from="t"></value-box>`);

describe('data-source', () => {
  it('follows a TinyBase table, and lets go of it', async () => {
    await counted('table="pets"');
    const store = createStore().setTable('pets', { rex: { legs: 4 } });
    $(SOURCE).store = store;
    await settled();
    store.setRow('pets', 'tweety', { legs: 2 });
    expect(await board().rows('t')).to.eql([
      { id: 'rex', legs: 4 },
      { id: 'tweety', legs: 2 },
    ]);
    $(SOURCE).remove();
    await settled();
    expect(store.getListenerStats().table).to.equal(0);
  });

  it("asks for a loader's inputs, and keeps a secret out of its messages", async () => {
    await counted('inputs="user, password"');
    $(SOURCE).loader = ({ inputs }) => {
      if (inputs.password !== 'right one') throw new Error(`401 for ?p=${encodeURIComponent(inputs.password)}`);
      return people;
    };
    await settled();
    for (const password of ['wrong one', 'right one']) {
      expect(control(SOURCE, 'password').type).to.equal('password');
      await tabTo(control(SOURCE, 'user'));
      await type('ada');
      await press('Tab');
      await type(`${password}\n`);
      expect(problems()).to.equal(password === 'right one' ? '' : 't could not be read. 401 for ?p=•••');
    }
    expect([$('value-box').value, all(SOURCE, 'form').length]).to.eql([8, 0]);
  });

  it('sends headers, and names an address without its query', async () => {
    await counted();
    const real = window.fetch;
    const sent = [];
    window.fetch = async (_, { headers }) => {
      sent.push(headers);
      return new Response('', { status: 403 });
    };
    Object.assign($(SOURCE), { src: '/t.csv?token=secret', headers: { authorization: 'Bearer x' } });
    await settled();
    window.fetch = real;
    expect([sent, problems()]).to.eql([
      [{ authorization: 'Bearer x' }],
      't could not be read from /t.csv. The server answered 403. Check the credentials.',
    ]);
  });

  it('keeps its data when a reload fails or is cancelled, and can try again', async () => {
    await counted();
    const answers = [people, '<!doctype html>', undefined, people.slice(5)];
    let aborted = false;
    $(SOURCE).loader = ({ signal }) =>
      answers.shift() ?? new Promise(() => signal.addEventListener('abort', () => (aborted = true)));
    await settled();
    $(SOURCE).reload();
    await settled();
    expect([$('value-box').value, /web page.*data from before stays/.test(problems())]).to.eql([8, true]);
    $(SOURCE).reload();
    await frames(25);
    await click(control(SOURCE, 'Cancel'));
    expect([aborted, $('value-box').value, /cancelled/.test(problems())]).to.eql([true, 8, true]);
    await click(control(SOURCE, 'Load t again'));
    expect([$('value-box').value, problems()]).to.eql([3, '']);
  });

  it('shows a warning until an attribute settles it', async () => {
    await mount('<data-source name="t"><script type="text/csv">visit,n\n01/02/2024,1</script></data-source>');
    expect(textOf(SOURCE)).to.contain('visit is read as text');
    $(SOURCE).setAttribute('date-format', 'dmy');
    expect([await board().rows('t'), problems()]).to.eql([[{ visit: '2024-02-01', n: 1 }], '']);
  });
});

describe('file-drop', () => {
  async function drop(content) {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([content], 'doses.csv'));
    all('file-drop', '[part=zone]')[0].dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    await settled();
  }

  it('takes a dropped file, and lets the viewer correct its types by keyboard', async () => {
    await mount('<file-drop name="t"></file-drop>');
    expect($('file-drop').hasAttribute('loaded')).to.equal(false);
    await drop('zip,visit\n12345,01/02/2024');
    expect(textOf('file-drop')).to.contain('doses.csv').and.contain('visit is read as text');
    for (const name of ['Dates', 'Type of zip']) {
      await tabTo(control('file-drop', name));
      await press('ArrowDown');
    }
    expect([await board().rows('t'), problems(), $('file-drop').hasAttribute('loaded')]).to.eql([
      [{ zip: '12345', visit: '2024-02-01' }],
      '',
      true,
    ]);
    await drop('');
    expect([await board().count('t'), /empty/.test(problems())]).to.eql([1, true]);
    await drop('other\n1');
    expect([await board().rows('t'), problems()]).to.eql([[{ other: 1 }], '']);
  });
});

describe('code that waits for data', () => {
  it('lets the board settle, and comes when the data does', async () => {
    await mount('<data-source name="t"></data-source><code-view from="t"></code-view><code-view></code-view>');
    expect(all('code-view', '[part=loading]').length).to.equal(1);
    $('data-source').data = [{ a: 1 }];
    await settled();
    expect(textOf('code-view')).to.contain('result');
  });
});
