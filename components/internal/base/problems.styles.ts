export { problemStyles } from '../styles/problems.styles.ts';
