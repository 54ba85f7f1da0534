import { css } from 'lit';
import { controls, surface, theme } from '../internal/styles/theme.ts';

export const styles = [
  theme,
  controls,
  surface,
  css`
    .surface {
      --_code: 340px;
      gap: 6px;
      padding: 11px 14px 14px;
    }
    .heading {
      font-size: 1.08em;
      font-weight: 600;
    }
  `,
];
