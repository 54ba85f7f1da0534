import { css } from 'lit';
import { controls, surface, theme } from '../styles/theme.ts';
import { blockStyles } from './block.styles.ts';
import { formStyles } from './form.styles.ts';

const stackStyles = css`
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

/** A stack can be longer than a sheet. Paper gets its steps and its outputs, without the aids to editing. */
const paper = css`
  @media print {
    :host {
      break-inside: auto;
    }
    .steps > * {
      break-inside: avoid;
    }
    .adder,
    .preview,
    button.add {
      display: none !important;
    }
  }
`;

export const styles = [theme, controls, surface, stackStyles, blockStyles, formStyles, paper];
