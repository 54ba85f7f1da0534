// A subject's profile: all of that subject's records, whatever the filters. A timeline sends it the subject.
import { css, defineModule, html, picker } from 'crossdeck/extend';

const FACTS = ['ARM', 'AGE', 'SEX', 'REGION', 'EOSSTT'];
const LISTS = {
  adae: ['ASTDT', 'AENDT', 'AEDECOD', 'AESEV', 'AESER', 'AEREL'],
  adex: ['ASTDT', 'AENDT', 'EXTRT', 'DOSE', 'UNIT'],
  adlb: ['ADT', 'AVISIT', 'ALT'],
};

function renderList({ title, records }, write) {
  const cell = (row, column) =>
    html`<td>${row[column.name] === null ? '–' : write.value(row[column.name], column)}</td>`;
  return html`<div class="list" role="group" aria-label=${title} tabindex="0">
    <table>
      <caption>
        ${title} (${records.length})
      </caption>
      <tr>
        ${records.columns.map(({ name, label }) => html`<th scope="col">${label ?? name}</th>`)}
      </tr>
      ${records.rows().map(
        (row) =>
          html`<tr>
            ${records.columns.map((column) => cell(row, column))}
          </tr>`,
      )}
    </table>
  </div>`;
}

defineModule({
  id: 'profile',
  title: 'Subject profile',
  needs: Object.fromEntries(
    Object.entries({ adsl: FACTS, ...LISTS }).map(([name, columns]) => [name, ['USUBJID', ...columns]]),
  ),
  ask(board, { received }) {
    const ids = board.rows('adsl').valuesOf('USUBJID');
    const id = ids.includes(received) ? received : ids[0];
    const own = (name, columns) =>
      board
        .rows(name)
        .unfiltered()
        .where({ variable: 'USUBJID', values: [id] })
        .select(columns);
    const lists = Object.entries(LISTS).map(([name, columns]) => ({
      title: board.describe(name).title,
      records: own(name, columns).sort([columns[0]]),
    }));
    return { id, ids, facts: own('adsl', FACTS), lists };
  },
  render({ id, ids, facts, lists }, { write, send }) {
    const choices = ids.map((value) => ({ value, label: value }));
    return html`<div class="facts">
        ${picker({ label: 'Subject', choices, selected: [id], change: ([value]) => send('profile', value) })}
        ${facts.columns.map((column) => html`<span><span class="muted">${column.label ?? column.name}</span> ${write.value(facts.value(column.name, 0), column)}</span>`)}
      </div>
      ${lists.map((list) => renderList(list, write))}`;
  },
  styles: css`
    .facts {
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      gap: 6px 20px;
    }
    .list {
      margin-top: 10px;
      overflow-x: auto;
    }
    table {
      border-collapse: collapse;
      white-space: nowrap;
    }
    caption {
      padding-bottom: 4px;
      font-weight: 600;
      text-align: start;
    }
    th {
      min-width: 112px;
      color: var(--kit-muted);
      font-weight: 500;
    }
    th,
    td {
      padding: 4px 12px 4px 0;
      border-bottom: 1px solid var(--kit-grid);
      text-align: start;
    }
  `,
});
