import { css } from 'lit';

export const blockStyles = css`
  .steps {
    container-type: inline-size;
  }
  .crossdeck-block {
    display: block;
  }
  .block {
    position: relative;
    padding-inline-start: 32px;
  }
  .block::before {
    content: '';
    position: absolute;
    inset: 26px auto -22px 10px;
    border-inline-start: 2px solid var(--_border);
  }
  :dir(rtl) .block::before {
    inset-inline: 10px auto;
  }
  .step {
    position: absolute;
    inset-inline-start: 0;
    top: 2px;
    width: 22px;
    border-radius: 11px;
    background: var(--_accent);
    color: var(--_surface);
    font-size: 0.88em;
    font-weight: 600;
    line-height: 22px;
    text-align: center;
  }
  .waiting > .step {
    background: var(--_subtle);
    box-shadow: inset 0 0 0 1px var(--_border);
    color: var(--_muted);
  }
  .broken > .step {
    background: var(--_error);
  }
  .block-head {
    display: flex;
    align-items: center;
    gap: 6px;
    min-height: 26px;
  }
  .fold {
    flex: 1 1 0;
    flex-wrap: wrap;
    row-gap: 0;
    min-width: 0;
    margin-inline-start: -6px;
  }
  .fold .clip:not(:empty) {
    flex: 1 1 4em;
    text-align: start;
  }
  .fold .name {
    flex: none;
    max-width: 100%;
    font-weight: 600;
  }
  .fold > .icon {
    color: var(--_muted);
  }
  .fold[aria-expanded='false'] > .icon {
    rotate: -90deg;
  }
  .size {
    flex: none;
    font-size: 0.92em;
  }
  .tools {
    display: flex;
    margin-inline-end: -6px;
  }
  @container (width < 400px) {
    .block-head {
      flex-wrap: wrap;
      row-gap: 0;
    }
    .size {
      order: 1;
      flex-basis: 100%;
    }
  }
  .block-body {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
  }
  .block-body > :first-child {
    margin-top: 3px;
  }
  .block-body > .skeleton {
    height: 116px;
  }
  .block[aria-busy='true'] :is(.preview, .size) {
    opacity: 0.5;
    transition: opacity 0.2s 0.2s;
  }
  .note {
    display: flex;
    align-items: center;
    gap: 6px;
    margin: 0;
  }
  .note.kept {
    padding: 6px 10px;
    border-radius: 6px;
    background: var(--_tint);
  }
  .adder {
    position: relative;
    display: flex;
    align-items: center;
    gap: 6px;
    height: 24px;
  }
  .adder.last {
    height: 28px;
    margin-top: 22px;
  }
  .adder.last:first-child {
    margin-top: 0;
  }
  .adder.last > .link {
    margin-inline-start: -2px;
    gap: 14px;
  }
  button.insert {
    justify-content: center;
    width: 24px;
    margin-inline-start: -1px;
    padding: 0;
    color: var(--_muted);
  }
  .insert .icon {
    box-sizing: content-box;
    width: 10px;
    height: 10px;
    padding: 2px;
    border: 1px solid var(--_border);
    border-radius: 50%;
    background: var(--_surface);
    stroke-width: 3;
  }
  button.insert:hover:enabled {
    background: none;
    color: var(--_accent);
  }
  .insert:hover .icon {
    border-color: currentColor;
  }
  .adder .popup {
    width: min(440px, 100vw - 16px);
  }
  .adder .option .name {
    flex: none;
  }
  .preview {
    overflow-x: auto;
    border: 1px solid var(--_border);
    border-radius: 6px;
    scrollbar-width: thin;
  }
  .preview table {
    min-width: 100%;
    border-collapse: collapse;
    font-size: 0.92em;
  }
  .preview :is(th, td) {
    max-width: 180px;
    padding: 2px 8px;
    overflow: hidden;
    text-align: start;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .preview th {
    padding-block: 3px;
    background: var(--_subtle);
    font-weight: 500;
  }
  .preview td {
    border-top: 1px solid var(--_grid);
  }
  .preview .number {
    text-align: end;
  }
  .draft {
    display: flex;
    align-items: center;
    gap: 6px;
  }
  .draft > span {
    flex: 1;
  }
`;
