// The entry `crossdeck/dashboard`.
export { collection, type Collection, type Content } from './collection.ts';
export { dashboard, type Dashboard } from './dashboard.ts';
export type { DashboardSpec, Item } from './spec.ts';
