/** The outline of each unit. The command line has a stand-in for this file, which reads outlines that the build made. */

import { type Outline, outlineOf } from './outline.ts';
import { PASCAL_UNITS } from './units.ts';

/** In lower case. */
export const PASCAL_UNIT_NAMES: ReadonlySet<string> = new Set(PASCAL_UNITS.keys());

export function outlineOfUnit(name: string): Outline {
  return outlineOf(PASCAL_UNITS.get(name) as readonly string[]);
}
