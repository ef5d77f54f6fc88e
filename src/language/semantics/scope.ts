/** The names that are visible at a place. */

export type { Scope } from './model.ts';
