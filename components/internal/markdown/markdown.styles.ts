import { css } from 'lit';
import { highlightStyles } from '../export/syntax-highlight.ts';
import { prose } from '../styles/prose.ts';
import { calloutStyles } from './callout.styles.ts';

export const markdownStyles = css`
  .prose {
    ${prose}
  }
  .prose > :first-child,
  .callout-head + * {
    margin-top: 0;
  }
  .prose > :last-child {
    margin-bottom: 0;
  }
  .prose .callout,
  .prose pre,
  .wide {
    margin-block: 0.7em;
  }
  .prose pre code {
    font: inherit;
  }
  .wide {
    overflow-x: auto;
  }
  ${calloutStyles} ${highlightStyles}
`;
