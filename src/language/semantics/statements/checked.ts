/** What the check of one kind of statement gives. */

import type { Statement } from '../statement.ts';

/** A statement without the fields that all share. Undefined stands for one that is in error. */
export type Checked = Unlocated<Statement> | undefined;
export type Unlocated<T> = T extends unknown ? Omit<T, 'span' | 'syntax' | 'scope'> : never;
