/** What is known, by lower-case name, about the units of Free Pascal and Turbo Pascal that pdbg lacks. */

const GRAPHICS = new Set(
  'graph graph3 ptcgraph wingraph sdlgraph graphabc forms interfaces graphics gl glut sdl sdl2'.split(' '),
);

const OTHERS = new Set(
  `classes cthreads cmem cwstring windows windos unix baseunix linux unixtype ctypes types variants typinfo objpas
  contnrs fgl generics.collections generics.defaults objects printer overlay strings heaptrc lineinfo process keyboard
  video mouse character custapp inifiles regexpr lazutf8 fileutil shellapi mmsystem dynlibs fpjson jsonparser
  fphttpclient db sqldb ucomplex matrix sockets syncobjs`.split(/\s+/),
);

const USERS_OF_SYSUTILS = new Set(
  'sysutils math strutils dateutils classes variants typinfo contnrs fgl custapp process inifiles'.split(' '),
);

export function isGraphicsUnit(key: string): boolean {
  return GRAPHICS.has(key);
}

/** Whether the unit comes with the compiler, so that the program needs no file for it. */
export function isOtherStandardUnit(key: string): boolean {
  return GRAPHICS.has(key) || OTHERS.has(key);
}

/** Whether programs name the unit only for what it installs. */
export function declaresNothing(key: string): boolean {
  return ['cthreads', 'cmem', 'cwstring', 'heaptrc', 'lineinfo'].includes(key);
}

/** Whether the unit brings `sysutils` with it, and so turns faults into exceptions. */
export function usesSysutils(key: string): boolean {
  return USERS_OF_SYSUTILS.has(key);
}
