/** The subcommands. Each is loaded only when it is asked for, so none pays for another's libraries. */

import type { Subcommand } from './subcommand.ts';

export interface SubcommandEntry {
  readonly name: string;
  readonly summary: string;
  /** What follows the name, if that is not one file. */
  readonly operands?: string;
  load(): Promise<{ readonly subcommand: Subcommand }>;
}

export const SUBCOMMANDS: readonly SubcommandEntry[] = [
  { name: 'run', summary: 'run the program', load: () => import('./run.ts') },
  { name: 'test', operands: '<file..>', summary: 'run programs on a folder of tests', load: () => import('./test.ts') },
  {
    name: 'stress',
    summary: 'find an input on which the program and a reference differ',
    load: () => import('./stress.ts'),
  },
  { name: 'shrink', summary: 'make a failing input small', load: () => import('./shrink.ts') },
  { name: 'profile', summary: 'show where the steps of a run go', load: () => import('./profile.ts') },
  {
    name: 'slice',
    summary: 'show the lines that affect a statement, or that it affects',
    load: () => import('./slice.ts'),
  },
  { name: 'graph', summary: 'draw the flow of control, or the dependences', load: () => import('./graph.ts') },
  { name: 'check', summary: 'prove run-time checks safe, or say which may fail', load: () => import('./check.ts') },
  {
    name: 'instrument',
    summary: 'print the program with its predicates as Pascal',
    load: () => import('./instrument.ts'),
  },
  { name: 'infer', summary: 'print predicates that held on good runs', load: () => import('./infer.ts') },
  {
    name: 'specialize',
    summary: 'print the smaller program that is left when some inputs are fixed',
    load: () => import('./specialize.ts'),
  },
  { name: 'dap', operands: '', summary: "speak an editor's Debug Adapter Protocol", load: () => import('./dap.ts') },
];
