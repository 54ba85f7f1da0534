import { css } from 'lit';

export const cardStyles = css`
  .surface {
    --_card-gap: 6px;
    --_footer-line: calc(var(--cd-font-size, 13px) * 1.3);
    gap: var(--_card-gap);
    padding: 11px 14px 12px;
  }
  :host(:fullscreen) .surface {
    border-radius: 0;
  }
  header {
    display: flex;
    align-items: flex-start;
    gap: 6px;
  }
  .titles {
    flex: 0 1 auto;
    min-width: 0;
  }
  .heading {
    padding-block: 2px;
    font-size: 1.08em;
    font-weight: 600;
    overflow-wrap: anywhere;
  }
  .subtitle,
  footer {
    color: var(--_muted);
    font-size: 0.92em;
    overflow-wrap: anywhere;
  }
  footer {
    line-height: var(--_footer-line);
  }
  header + .view-caption {
    margin-top: -6px;
  }
  /* The chip has no width of its own to claim, so a selection never moves the chart under the pointer. */
  .selection {
    display: flex;
    flex: 1 1 0;
    justify-content: end;
    min-width: 44px;
    container-type: inline-size;
  }
  @container (width < 90px) {
    .selection .clip {
      display: none;
    }
  }
  .body {
    position: relative;
    display: flex;
    flex: 1 1 auto;
    flex-direction: column;
    gap: 6px;
    min-height: 0;
  }
  .body[aria-busy='true'] > :not(.state, .problem, .echo) {
    opacity: 0.5;
    transition: opacity 0.2s 0.2s;
  }
  .state {
    display: flex;
    flex: 1 1 var(--_height);
    flex-direction: column;
    align-items: center;
    justify-content: center;
    gap: 2px;
    min-height: 0;
    overflow: auto;
    color: var(--_muted);
    text-align: center;
  }
  .state > .icon {
    width: 22px;
    height: 22px;
    margin-bottom: 4px;
    stroke-width: 1.5;
  }
  .state .problem {
    max-width: 46em;
    text-align: start;
  }
  .causes {
    display: flex;
    flex-wrap: wrap;
    justify-content: center;
    gap: 6px;
    max-width: 100%;
    padding: 6px 4px 4px;
    overflow-wrap: anywhere;
  }
  .state strong {
    color: var(--_text);
    font-weight: 500;
  }
`;
