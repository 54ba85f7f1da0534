import { cardStyles, css } from '../../components/extend.ts';

export const styles = [
  cardStyles,
  css`
    canvas {
      flex: 1 1 360px;
      width: 100%;
      min-height: 0;
      cursor: grab;
      touch-action: pan-y pinch-zoom;
      contain: size;
    }
    .legend {
      display: flex;
      flex-wrap: wrap;
      align-items: center;
      gap: 0 4px;
      /* A change of theme starts this transition, and the canvas is redrawn when it ends. */
      color: var(--kit-text);
      caret-color: var(--kit-accent);
      transition:
        color 1ms,
        caret-color 1ms !important;
    }
    .legend [aria-pressed='true'] {
      background: var(--kit-tint);
    }
    @media print {
      canvas {
        object-fit: contain;
      }
      .legend {
        transition: none !important;
      }
    }
  `,
];
