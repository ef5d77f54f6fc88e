/** The units that are written in Pascal, each made of one or more files. outline.ts says how a file is laid out. */

import { EXCEPTIONS_OF_FAULTS } from '../objects.ts';
import system from './system.pas' with { type: 'text' };
import sysutils from './sysutils.pas' with { type: 'text' };

/** By lower-case name. Where built-in routines have a unit of the same name, the program sees both as one. */
export const PASCAL_UNITS: ReadonlyMap<string, readonly string[]> = new Map([
  ['system', [system]],
  ['sysutils', [sysutils]],
]);

/** Members that are kept in every class that is: the checker calls them unasked, or someone at the prompt will. */
export const ALWAYS_KEPT: readonly string[] = [
  'destroy',
  'freeinstance',
  'free',
  'afterconstruction',
  'beforedestruction',
  'count',
  'size',
];

/** The names that a word of the source needs without saying them. */
export const IMPLIED: ReadonlyMap<string, readonly string[]> = new Map([
  ['in', ['getenumerator', 'movenext', 'current']],
  ['class', ['tobject']],
  ['interface', ['iunknown', 'tobject']],
  ['iunknown', ['__retain', '__release']],
  ['tobject', ['__constructed']],
  ['tinterfacedobject', ['newinstance']],
  ['try', ['tobject', ...[...EXCEPTIONS_OF_FAULTS].map((name) => name.toLowerCase())]],
  ['exception', ['message']],
]);
