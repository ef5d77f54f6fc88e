/** The library's names that a program needs though it does not mention them. See shaking.ts. */

import { LIST } from '../../syntax/words.ts';
import { EXCEPTIONS_OF_FAULTS } from '../objects.ts';
import { VARIANT_ROUTINES } from '../variants.ts';

/** Members that are kept in every class that is: the checker calls them unasked, or a predicate may. */
export const ALWAYS_KEPT: readonly string[] = [
  'destroy',
  'freeinstance',
  'free',
  'afterconstruction',
  'beforedestruction',
  'count',
  'size',
];

/** Members that only look, which the debugger keeps too. */
export const QUERIES: readonly string[] = `items strings objects names values keys data first last peek front back top
  contains containskey containsvalue indexof indexofname isempty text commatext sorted ownsobjects capacity position
  datastring asjson asstring asinteger ${LIST}`.split(/\s+/);

/** The names that a word of the source needs without saying them. */
export const IMPLIED: ReadonlyMap<string, readonly string[]> = new Map([
  ['in', ['getenumerator', 'movenext', 'current']],
  ['class', ['tobject']],
  ['interface', ['iunknown', 'tobject']],
  ['iunknown', ['__retain', '__release']],
  ['tobject', ['__constructed']],
  ['tinterfacedobject', ['newinstance']],
  ['try', ['tobject', ...[...EXCEPTIONS_OF_FAULTS].map((name) => name.toLowerCase())]],
  ['variant', Object.values(VARIANT_ROUTINES)],
  ['tvarrec', [LIST]],
  ['exitproc', ['__runexits']],
  ['typeinfo', ['__typeinfo']],
  ['gettypekind', ['ttypekind']],
  ['exception', ['message']],
  ...['createguid', 'newguid', 'stringtoguid'].map((word): [string, string[]] => [word, ['tguidhelper']]),
]);
