import { css } from 'lit';
import { switchStyles } from '../internal/filters/filter-control.ts';
import { controls, surface, theme } from '../internal/styles/theme.ts';

const scopeMap = css`
  .matrix {
    overflow-x: auto;
  }
  .matrix table {
    width: 100%;
    margin-top: 6px;
    border-collapse: collapse;
    font-size: 0.92em;
  }
  .matrix td {
    width: 28px;
    /* WebKit leaves no room for a heading that is written vertically. */
    min-width: 26px;
    height: 26px;
    text-align: center;
  }
  .matrix th {
    font-weight: 400;
    text-align: start;
  }
  .matrix tr + tr {
    border-top: 1px solid var(--_grid);
  }
  .matrix th[scope='row'] {
    width: 100%;
    min-width: 90px;
    max-width: 0;
  }
  .matrix th[scope='col'] {
    padding: 0 5px 5px;
    vertical-align: bottom;
  }
  .matrix th[scope='col'] div {
    max-height: 110px;
    writing-mode: vertical-rl;
    rotate: 180deg;
  }
`;

/** Below this width, a board has no room for the panel beside its views, and the open panel would fill the screen. */
const narrowScreen = css`
  .unfold {
    display: none;
  }
  @media screen and (width < 730px) {
    .top {
      position: relative;
    }
    .unfold {
      display: flex;
      flex: 1 0 auto;
      color: var(--_muted);
    }
    /* The whole line takes the tap. */
    .unfold::before {
      content: '';
      position: absolute;
      inset: 0;
    }
    .top .link {
      position: relative;
    }
    .folded > .section:not(:has(.problem, .echo)) {
      display: none;
    }
  }
`;

/** On paper the filters are named in text, so the panel keeps only its counts, and any filter that has a problem. */
const paper = css`
  @media print {
    .surface {
      flex-flow: row wrap;
    }
    .section {
      flex: 1 1 150px;
      align-content: start;
      border: 0;
    }
    .dataset-head {
      flex-wrap: wrap;
    }
    .dataset-head .name {
      flex: 1 1 auto;
    }
    .top,
    .filter:not(:has(.problem, .echo)),
    .filter-body > :not(.problem, .echo),
    .section:not([part='dataset'], :has(.problem, .echo)),
    .outdated,
    .dataset-head:has(.outdated) + .overview {
      display: none !important;
    }
  }
`;

export const styles = [
  theme,
  controls,
  surface,
  switchStyles,
  css`
    .surface {
      overflow: hidden auto;
      scrollbar-width: thin;
    }
    .top,
    .dataset-head,
    .filter-head {
      display: flex;
      align-items: center;
      gap: 4px;
      min-height: 24px;
    }
    .top {
      justify-content: space-between;
      padding: 11px 8px 9px 14px;
    }
    .heading {
      font-size: 1.08em;
      font-weight: 600;
    }
    .section.nested {
      margin-inline-start: calc(var(--_depth) * 12px + 2px);
      padding-inline-start: 10px;
      border-inline-start: 2px solid var(--_border);
    }
    .section {
      padding: 10px 14px 12px;
      border-top: 1px solid var(--_border);
    }
    .section:not(details) {
      display: grid;
      grid-template-columns: minmax(0, 1fr);
      gap: 6px;
    }
    .caption,
    summary {
      color: var(--_muted);
      font-weight: 500;
    }
    summary {
      cursor: pointer;
    }
    .chips {
      display: flex;
      flex-wrap: wrap;
      gap: 4px;
    }
    .set {
      display: flex;
      align-items: center;
      gap: 10px;
    }
    .dataset-head .name {
      flex: 1;
      font-weight: 600;
    }
    .dataset-head .tool {
      margin-inline-end: -6px;
    }
    .dataset-head + .overview {
      margin-top: -3px;
    }
    .meter {
      height: 3px;
      margin-bottom: 3px;
      border-radius: 2px;
      overflow: hidden;
      background: var(--_unselected);
    }
    .meter div {
      height: 100%;
      background: var(--_accent);
    }
    .add {
      justify-self: start;
      margin: 0 -6px -4px;
    }
    .filter {
      padding: 4px 4px 4px 10px;
      border: 1px solid var(--_border);
      border-radius: 7px;
    }
    .filter.narrows {
      border-color: color-mix(in srgb, var(--_accent) 55%, var(--_border));
    }
    .fold {
      flex: 1;
      min-width: 0;
      margin-inline-start: -6px;
      padding-inline: 3px;
    }
    .fold .icon {
      color: var(--_muted);
    }
    .fold[aria-expanded='false'] .icon {
      rotate: -90deg;
    }
    .fold .name {
      flex: 0 1 auto;
      font-weight: 500;
    }
    .fold .summary {
      flex: 1 1 0;
      min-width: 35%;
    }
    .filter-head .badge {
      padding: 5px;
    }
    .filter-head > input:last-child {
      margin-inline-end: 5px;
    }
    .filter-body,
    .crossdeck-expression {
      display: grid;
      grid-template-columns: minmax(0, 1fr);
      gap: 5px;
    }
    .filter-body {
      padding-block: 3px 5px;
      padding-inline-end: 6px;
    }
    .off .filter-body {
      filter: grayscale(1);
    }
    .off .fold .name {
      color: var(--_muted);
      text-decoration: line-through;
    }
    .filter-body .skeleton {
      height: 48px;
    }
    code,
    textarea.field {
      font:
        0.94em/1.45 ui-monospace,
        Menlo,
        Consolas,
        monospace;
      overflow-wrap: anywhere;
    }
  `,
  scopeMap,
  narrowScreen,
  paper,
];
