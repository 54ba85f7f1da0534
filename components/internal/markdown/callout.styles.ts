import { css } from 'lit';

export const calloutStyles = css`
  .callout {
    --_tone: var(--_accent);
    padding: 10px 14px;
    border-inline-start: 3px solid var(--_tone);
    border-radius: min(var(--_radius), 6px);
    background: color-mix(in srgb, var(--_tone) 7%, var(--_surface));
    break-inside: avoid;
  }
  .callout.tip {
    --_tone: light-dark(#0a6b52, #6fd6b6);
  }
  .callout.warning {
    --_tone: var(--_warning);
  }
  .callout.caution {
    --_tone: var(--_error);
  }
  .callout.important {
    --_tone: light-dark(#7a2f9e, #dba4ee);
  }
  .callout-head {
    display: flex;
    align-items: center;
    gap: 7px;
    margin-bottom: 2px;
    color: var(--_tone);
    font-weight: 600;
  }
  .callout .icon {
    flex: none;
    width: 16px;
    height: 16px;
    fill: none;
    stroke: currentColor;
    stroke-width: 2;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
`;
