import { css } from 'lit';
import { containerStyles } from '../internal/base/arrangement.ts';
import { controls } from '../internal/styles/theme.ts';

export const styles = [
  controls,
  containerStyles,
  css`
    :host {
      --_bar: var(--cd-bar, var(--_surface));
      --_on-bar: var(--cd-bar-text, var(--_text));
      --_edge: clamp(12px, 2vw, 28px);
      background: var(--cd-page, light-dark(#f6f7f9, #11151c));
      font-size: calc(var(--cd-font-size, 13px) * 1.12);
      font-variant-numeric: normal;
      line-height: 1.55;
    }
    .shell {
      display: grid;
      grid-template: auto 1fr auto / minmax(0, 1fr);
      min-height: 100dvh;
    }
    ul,
    ol {
      margin: 0;
      padding: 0;
      list-style: none;
    }
    a {
      color: inherit;
      text-decoration: none;
    }
    .icon {
      width: 16px;
      height: 16px;
    }
    .skip:not(:focus) {
      position: absolute;
      clip-path: inset(50%);
    }

    header {
      position: sticky;
      z-index: 5;
      top: 0;
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      gap: 0 18px;
      padding: 8px var(--_edge);
      border-bottom: 1px solid var(--_border);
      background: var(--_bar);
      color: var(--_on-bar);
    }
    header :focus-visible {
      outline-color: currentColor;
    }
    .title {
      flex: 0 1 auto;
      min-width: 0;
      font-size: 1.16em;
      font-weight: 650;
      letter-spacing: -0.01em;
    }
    .tools {
      display: flex;
      align-items: center;
      gap: 2px;
      margin-inline-start: auto;
    }
    nav.pages {
      flex: 1;
      min-width: 0;
    }
    .pages > ul {
      display: flex;
      flex-wrap: wrap;
      gap: 2px;
    }
    .pages li {
      position: relative;
    }
    .pages :where(:nth-child(1 of .end)) {
      margin-inline-start: auto;
    }
    .pages :is(a, summary),
    .tools > :is(a, button) {
      display: flex;
      align-items: center;
      gap: 6px;
      min-height: 34px;
      padding: 4px 11px;
      border-radius: min(var(--_radius), 8px);
      font-size: 0.95em;
      font-weight: 500;
      cursor: pointer;
    }
    .pages :is(a, summary):hover,
    .pages :is([aria-current], .here),
    .tools > a:hover,
    .tools > button:hover:enabled {
      background: color-mix(in srgb, currentColor 9%, transparent);
    }
    .pages [aria-current] {
      font-weight: 600;
    }
    .pages details ul {
      position: absolute;
      z-index: 1;
      top: calc(100% + 4px);
      min-width: 200px;
      padding: 5px;
      border: 1px solid var(--_border);
      border-radius: var(--_radius);
      background: var(--_surface);
      color: var(--_text);
      box-shadow: 0 8px 28px rgb(10 20 40 / 0.18);
    }
    .pages .end details ul {
      inset-inline-end: 0;
    }
    .tools > .fold {
      display: none;
    }

    main {
      width: 100%;
      max-width: var(--cd-page-width, 1560px);
      margin-inline: auto;
      padding: 14px var(--_edge) 24px;
      outline: none;
    }
    /* The active filters share a line with the breadcrumbs where there is room. Their chips never claim any width. */
    .context {
      display: flex;
      flex-wrap: wrap;
      align-items: start;
      gap: 0 24px;
    }
    .context > * {
      margin-block: -4px 8px;
    }
    [part='filters'] {
      flex: 1 1 480px;
      contain: inline-size;
    }
    .crumbs {
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      min-height: 30px;
      color: var(--_muted);
      font-size: 0.88em;
    }
    .crumbs li + li::before {
      content: '/' / '';
      padding-inline: 8px;
    }
    .crumbs a:hover {
      text-decoration: underline;
    }
    .turns {
      display: flex;
      justify-content: space-between;
      gap: 12px;
      margin-top: 24px;
    }
    .turns a {
      display: grid;
      color: var(--_accent);
      font-weight: 500;
    }
    .turns > :last-child {
      text-align: end;
    }
    .turns small {
      color: var(--_muted);
      font-weight: 400;
    }
    footer {
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      gap: 2px 18px;
      padding: 12px var(--_edge);
      border-top: 1px solid var(--_border);
      color: var(--_muted);
      font-size: 0.88em;
    }
    footer button {
      margin-inline-start: auto;
    }
    .crossdeck-search {
      min-height: 0;
      font-size: 13px;
    }
    .crossdeck-search .option .label {
      flex: 1 0 auto;
      text-align: end;
    }

    /* A column of pages: always for a sidebar, and on a phone once it is unfolded. */
    .column .pages > ul {
      display: grid;
    }
    .column .pages > ul li {
      margin: 0;
    }
    .column .pages details ul {
      position: static;
      min-width: 0;
      padding: 0;
      border: 0;
      background: none;
      color: inherit;
      box-shadow: none;
    }
    .column .pages summary {
      justify-content: space-between;
      margin-top: 8px;
      background: none;
      font-size: 0.8em;
      font-weight: 600;
      letter-spacing: 0.04em;
      text-transform: uppercase;
    }
    .side {
      grid-template: 1fr auto / 236px minmax(0, 1fr);
    }
    .side header {
      grid-row: 1 / -1;
      flex-flow: column;
      align-items: stretch;
      gap: 12px;
      height: 100dvh;
      padding: 16px 10px;
      overflow-y: auto;
      border-bottom: 0;
      border-inline-end: 1px solid var(--_border);
    }
    .side .title {
      flex: none;
      padding-inline: 11px;
      line-height: 1.3;
    }
    .side .tools {
      flex-wrap: wrap;
      margin: 0;
    }
    .narrow header {
      max-height: 100dvh;
      gap: 0 4px;
      overflow-y: auto;
    }
    .narrow .title {
      flex: 1 1 0;
      overflow: hidden;
      text-overflow: ellipsis;
      white-space: nowrap;
    }
    .narrow .tools > .fold {
      display: flex;
    }
    .narrow nav.pages {
      flex-basis: 100%;
      order: 1;
      padding-block: 6px;
    }
    .narrow .tools .words {
      position: absolute;
      clip-path: inset(50%);
    }
    @media print {
      :host {
        background: none;
      }
      .shell {
        display: block;
        min-height: 0;
      }
      header,
      .side header {
        position: static;
        height: auto;
        padding: 0 0 8px;
        border-inline: 0;
        background: none;
        color: var(--_text);
      }
      main {
        padding: 14px 0 0;
      }
      .narrow .title {
        white-space: normal;
      }
      .title {
        font-size: 1.6em;
      }
      footer {
        padding-inline: 0;
      }
      nav,
      .context,
      .tools,
      .skip,
      footer button {
        display: none !important;
      }
    }
  `,
];
