import { css } from 'lit';

export const rangeSliderStyles = css`
  .crossdeck-range {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 5px;
  }
  .slider {
    position: relative;
    margin-inline: 7px;
    padding-bottom: 9px;
    direction: ltr;
    cursor: pointer;
    touch-action: pan-y pinch-zoom;
    user-select: none;
  }
  .slider > svg {
    display: block;
    width: 100%;
    height: 40px;
  }
  .slider .outside {
    fill: var(--_unselected);
  }
  .slider .inside {
    fill: color-mix(in srgb, var(--_accent) 62%, var(--_surface));
  }
  .rail,
  .chosen {
    position: absolute;
    bottom: 6px;
    height: 3px;
    border-radius: 2px;
    background: var(--_unselected);
  }
  .rail {
    width: 100%;
  }
  .chosen {
    background: var(--_accent);
    forced-color-adjust: none;
  }
  .thumb {
    position: absolute;
    bottom: 0;
    width: 15px;
    height: 15px;
    margin-left: -7.5px;
    border: 2px solid var(--_accent);
    border-radius: 50%;
    background: var(--_surface);
    cursor: ew-resize;
  }
  .slider[aria-disabled='true'] {
    filter: grayscale(1);
    pointer-events: none;
  }
  .bounds {
    display: flex;
    flex-wrap: wrap;
    gap: 4px 8px;
    font-size: 0.92em;
  }
  .bounds .field {
    flex: 1 1 80px;
    min-height: 26px;
    padding: 2px 6px;
  }
  .bounds [type='datetime-local'] {
    flex-basis: 170px;
  }
  .bounds [type='text']:last-child {
    text-align: end;
  }
  .bounds .open {
    color: var(--_muted);
  }
  .hint[role='alert'] {
    color: var(--_error);
  }
`;
