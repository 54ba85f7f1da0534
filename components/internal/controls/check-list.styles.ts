import { css } from 'lit';

/** In pixels. The virtualizer needs every row to have this height. */
export const ROW_HEIGHT = 24;
/** The rows that show in full without scrolling. Half of the next one shows that there are more. */
export const VISIBLE_ROWS = 8;

export const checkListStyles = css`
  .crossdeck-check-list {
    display: flex;
    flex-direction: column;
    gap: 4px;
    min-height: 0;
  }
  .checks {
    max-height: ${ROW_HEIGHT * (VISIBLE_ROWS + 0.5)}px;
    margin-inline: -4px;
    padding-inline: 4px;
    overflow-y: auto;
    overflow-anchor: none;
    scrollbar-width: thin;
  }
  .check {
    position: relative;
    display: flex;
    align-items: center;
    gap: 7px;
    height: ${ROW_HEIGHT}px;
    cursor: pointer;
  }
  .check input {
    flex: none;
  }
  .check .track {
    position: relative;
    display: flex;
    flex: 1;
    justify-content: space-between;
    align-items: center;
    gap: 8px;
    min-width: 0;
    height: ${ROW_HEIGHT - 4}px;
    padding-inline: 5px 2px;
    isolation: isolate;
  }
  .check .bar {
    position: absolute;
    z-index: -1;
    inset: 0 auto 0 0;
    border-radius: 3px;
    background: var(--_subtle);
  }
  .check .bar:dir(rtl) {
    inset: 0 0 0 auto;
  }
  .check .bar.kept {
    background: color-mix(in srgb, var(--_missing) 16%, var(--_surface));
  }
  .check :checked + .track .bar.kept {
    background: color-mix(in srgb, var(--_accent) 16%, var(--_surface));
  }
  .check .counts {
    flex: none;
    font-size: 0.88em;
  }
  .bulk {
    display: flex;
    margin-inline: -6px;
    font-size: 0.92em;
  }
`;
