import { css } from 'lit';

export const formStyles = css`
  .entries {
    display: flex;
    flex-wrap: wrap;
    gap: 6px 8px;
    min-width: 0;
  }
  .entry {
    display: grid;
    flex: 1 1 104px;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: 2px;
    min-width: 0;
    max-width: 280px;
  }
  .entry.wide {
    flex-basis: 100%;
    max-width: none;
  }
  .entry.flag {
    flex: 0 1 auto;
    align-self: end;
  }
  .entry:has(input[type='date'] + span) {
    flex-basis: 260px;
  }
  .entry .problem {
    padding: 5px 8px;
  }
  .caption {
    color: var(--_muted);
    font-size: 0.88em;
  }
  .crossdeck-file,
  .crossdeck-expression {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 4px;
  }
  .crossdeck-expression textarea.field {
    min-height: 28px;
    resize: none;
  }
  .ends,
  .switch,
  .drop {
    display: flex;
    align-items: center;
    gap: 5px;
  }
  .switch {
    gap: 7px;
    min-height: 28px;
    cursor: pointer;
  }
  .drop {
    justify-content: space-between;
    padding: 6px 6px 6px 10px;
    border: 1px dashed var(--_missing);
    border-radius: 6px;
  }
  .drop .link {
    flex: none;
  }
  summary {
    width: fit-content;
    padding-block: 4px;
    cursor: pointer;
  }
  .items {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
  }
  .items > .link {
    justify-self: start;
    margin: -3px -6px 0;
  }
  .item {
    display: flex;
    align-items: start;
    gap: 2px;
  }
  .item > .entries {
    flex: 1;
  }
  .item > .tool {
    margin-top: 20px;
    margin-inline-end: -6px;
  }
`;
