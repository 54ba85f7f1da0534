import { css } from 'lit';

export const arrangementStyles = css`
  :host {
    display: block;
    min-width: 0;
  }
  .frame,
  .main,
  slot:not(.quiet, .text) {
    display: flex;
    flex-direction: column;
    gap: var(--_gap);
    min-width: 0;
  }
  .frame {
    flex-flow: row wrap;
    align-items: flex-start;
  }
  .main {
    flex: 999 1 400px;
  }
  slot.text {
    display: block;
  }
  .frame slot.side {
    flex: 1 1 var(--cd-side-width, 290px);
  }
  .frame slot.controls {
    flex-flow: row wrap;
  }
  .frame slot:is(.boxes, .charts) {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 150px), 1fr));
  }
  .frame slot.charts {
    grid-template-columns: repeat(auto-fit, minmax(min(100%, var(--cd-chart-width, 380px)), 1fr));
  }
  /* The page lays the children out itself, so the wrappers must make no boxes. */
  .own,
  .own :is(.main, slot) {
    display: contents !important;
  }
  .problem {
    grid-column: 1 / -1;
    margin: 0;
    padding: 8px 10px;
    border-radius: 6px;
    background: var(--_surface);
    font: 13px/1.4 var(--_font);
    color: var(--_error);
  }
  .problem.warning {
    color: var(--_warning);
  }
  .problem svg {
    display: none;
  }
  .printed-filters,
  .printed-heading {
    grid-column: 1 / -1;
    break-after: avoid;
    break-inside: avoid;
    color: var(--_text);
    font: var(--cd-font-size, 13px) / 1.4 var(--_font);
    overflow-wrap: anywhere;
  }
  .printed-filters {
    padding-inline-start: 8px;
    border-inline-start: 3px solid var(--_accent);
  }
  .printed-heading {
    font-size: calc(var(--cd-font-size, 13px) * 1.2);
    font-weight: 600;
  }
  /* Browsers divide blocks between sheets better than flex boxes. */
  @media print {
    .frame,
    .frame .main,
    .frame slot:is(.side, .flow) {
      display: block;
    }
    .frame .main > :not(.quiet, .flow, :last-child),
    .frame > :not(.main),
    .frame slot.flow::slotted(*) {
      margin-bottom: var(--_gap);
    }
    .frame slot.charts {
      grid-template-columns: repeat(auto-fit, minmax(min(100%, var(--cd-chart-width, 320px)), 1fr));
    }
    ::slotted(:is(h1, h2, h3, h4, h5, h6)) {
      break-after: avoid;
    }
  }
`;
