import { css } from 'lit';
import { containerStyles } from '../internal/base/arrangement.ts';
import { warningNote } from '../internal/styles/warning-note.styles.ts';

export const styles = [
  ...containerStyles,
  warningNote,
  css`
    .warning-note {
      grid-column: 1 / -1;
      padding: 6px 10px 8px;
      border-radius: 6px;
      background: var(--_surface);
    }
    :host([theme='light']) {
      color-scheme: light;
    }
    :host([theme='dark']) {
      color-scheme: dark;
    }
    :host([theme='auto']) {
      color-scheme: light dark;
    }
  `,
];

/** For a page that has no CSS at all. These rules have no specificity, so any CSS that arrives later overrides them. */
export const barePageStyles = css`
  :where(:root) {
    color-scheme: light dark;
    background: light-dark(#f6f7f9, #11151c);
    color: light-dark(#1b2330, #e7eaf0);
    font-family: Inter, system-ui, sans-serif;
  }
  :where(body) {
    margin: 12px;
  }
`;
