/** Free Pascal's directives that pdbg does not obey: those that cannot matter, and those that it refuses. */

import { words } from './words.ts';

const HARMLESS =
  words(`apptype appid appname copyright description extension imagebase libexport libprefix libsuffix maxstacksize
  minstacksize pascalmainname screenname threadname version setpeflags setpeoptflags setpeosversion
  setpesubsysversion setpeuserversion targetswitch namespace denypackageunit weakpackageunit importeddata
  link linklib linkframework librarypath objectpath frameworkpath resource smartlink pic syscall
  asmmode asmcpu calling codealign maxfpuregisters mmx saturation inline optimization stackframes profile
  safefpuexceptions ieeeerrors implicitexceptions hugecode hugepointernormalization
  hugepointerarithmeticnormalization hugepointercomparisonnormalization varparacopyoutcheck varpropsetter
  debuginfo localsymbols referenceinfo typeinfo memory stringchecks checkpointer checklowaddrloads objectchecks
  hint hints info note notes warn warning warnings wait region endregion externalsym nodefine hppemit
  goto coperators pointermath static fputype excessprecision`);

/**
 * Whether a directive changes nothing that a program prints. It concerns the executable file, the machine code or the
 * compiler's messages; or it asks for a check that pdbg always makes; or it allows what pdbg always allows.
 */
export function isHarmless(name: string): boolean {
  return name.length === 1 || HARMLESS.has(name);
}

/** Why a directive cannot be obeyed, if it cannot. Both parts are in lower case. */
export function refusalOf(name: string, argument: string): string | undefined {
  const changesReals =
    (name === 'fputype' && !/^(sse|avx|default)/.test(argument)) ||
    (name === 'excessprecision' && /^(on|\+)/.test(argument));
  return changesReals
    ? `{$${name} ${argument}} is not supported: pdbg computes reals as fpc does by default`
    : undefined;
}
