import { css } from 'lit';

/** A warning that takes one line until it is unfolded. It needs only `theme`, so that a container can show one too. */
export const warningNote = css`
  .warning-note summary {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr) auto;
    gap: 6px;
    margin-block: -2px -4px;
    padding-block: 4px;
    border-radius: 5px;
    color: var(--_muted);
    font: calc(var(--cd-font-size, 13px) * 0.92) / 1.4 var(--_font);
    cursor: pointer;
  }
  .warning-note + .warning-note {
    margin-top: 2px;
  }
  .warning-note summary:hover {
    color: var(--_text);
  }
  /* The text claims no width, so it never widens its box. */
  .warning-note span {
    contain: inline-size;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .warning-note .icon {
    width: 14px;
    height: 14px;
    margin-top: 1px;
    fill: none;
    stroke: currentColor;
    stroke-width: 2;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .warning-note .icon:first-child {
    color: var(--_warning);
  }
  .warning-note[open] span {
    white-space: normal;
    overflow-wrap: anywhere;
  }
  .warning-note[open] .icon:last-child {
    rotate: 180deg;
  }
  @media print {
    .warning-note span {
      white-space: normal;
    }
  }
`;
