import { css } from 'lit';
import { controls, surface, theme } from '../shared/theme.ts';

const stacks = css`
  :host {
    gap: var(--_gap);
  }
  .stacks {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 420px), 1fr));
    align-items: start;
    gap: var(--_gap);
  }
  .stacks:not(:has(.crossdeck-stack)):has(slot:not(:has-slotted)) {
    display: none;
  }
  .crossdeck-stack {
    display: flex;
    flex-direction: column;
    min-width: 0;
  }
  .surface {
    gap: 8px;
    padding: 10px 14px 12px;
  }
  .overview {
    flex: none;
  }
  .stack-head {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 4px 6px;
  }
  .stack-head > .problem {
    flex: 1 0 100%;
  }
  .stack-head > .tool {
    margin-inline-end: -6px;
  }
  .heading {
    flex: 1 1 0;
    min-width: 0;
    font-size: 1.08em;
    font-weight: 600;
  }
  input.heading {
    margin-inline-start: -6px;
    padding: 2px 5px;
    border: 1px solid transparent;
    border-radius: 5px;
    background: none;
    text-overflow: ellipsis;
  }
  input.heading:hover {
    border-color: var(--_border);
  }
  button.primary {
    padding: 4px 11px;
    background: var(--_accent);
    color: var(--_surface);
    font-weight: 500;
  }
  button.primary:hover:enabled {
    background: color-mix(in srgb, var(--_accent) 85%, var(--_text));
  }
  button.primary:disabled {
    background: var(--_subtle);
    color: var(--_muted);
  }
  .surface > .link,
  :host > .link {
    align-self: start;
  }
  .nothing {
    display: grid;
    gap: 2px;
    padding: 36px 0 44px;
    text-align: center;
  }
  .nothing strong {
    color: var(--_text);
    font-weight: 500;
  }
  .connections {
    margin: -3px;
    padding: 3px;
    overflow-x: auto;
    scrollbar-width: thin;
  }
  .connections > div {
    position: relative;
    direction: ltr;
  }
  .connections > div > svg {
    display: block;
    fill: none;
    stroke: var(--_missing);
    stroke-width: 1.3;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .node {
    position: absolute;
    display: flex;
    align-items: center;
    gap: 6px;
    padding: 0 10px;
    border: 1px solid var(--_border);
    border-radius: 14px;
    background: var(--_subtle);
  }
  button.node {
    border-color: color-mix(in srgb, var(--_accent) 35%, transparent);
    background: var(--_tint);
    color: var(--_accent);
    font-weight: 500;
  }
`;

const blocks = css`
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
    min-width: 0;
    margin-inline-start: -6px;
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

const forms = css`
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

export const styles = [theme, controls, surface, stacks, blocks, forms];
