export { markStyles } from './marks.styles.ts';
