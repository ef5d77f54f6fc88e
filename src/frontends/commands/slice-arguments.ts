/** Reads `slice [VAR] [OPTIONS]`. The options are those of `pdbg slice`. */

import type { SliceQuery } from '../../api/session/slices.ts';
import type { SliceSettings } from '../../api/views.ts';
import { UsageError } from '../../base/errors.ts';
import { wholeNumber } from './command.ts';

type DependenceKinds = SliceSettings['deps'];

const FLAGS = ['forward', 'dynamic', 'relevant', 'executable', 'emit', 'thin', 'dice', 'json'];
const VALUED = ['line', 'var', 'occurrence', 'deps', 'depth', 'from'];
const DEPENDENCE_KINDS: readonly DependenceKinds[] = ['data', 'control', 'both'];

export const SLICE_OPTIONS: readonly string[] = [...VALUED, ...FLAGS].map((name) => `--${name}`);

/** A value runs up to the next option, so that `a[i + 1]` and a file's name may hold blanks. */
function optionsOf(argument: string): Map<string, string> {
  const options = new Map<string, string>();
  const give = (name: string, value: string): void => {
    if (options.has(name)) throw new UsageError(`${name === 'var' ? 'the variable' : `--${name}`} is given twice`);
    options.set(name, value);
  };
  const [subject, ...chunks] = ` ${argument}`.split(/\s--/).map((chunk) => chunk.trim());
  if (subject !== '') give('var', subject);
  for (const chunk of chunks) {
    const [, name, rest] = /^([^\s=]*)[\s=]*(.*)$/s.exec(chunk) as RegExpExecArray;
    if (name === 'input') throw new UsageError('a slice in the debugger is of this run, so it takes no --input');
    if (!SLICE_OPTIONS.includes(`--${name}`))
      throw new UsageError(`slice has no --${name}, but ${SLICE_OPTIONS.join(' ')}`);
    if (VALUED.includes(name) && rest === '') throw new UsageError(`--${name} needs a value`);
    const value = FLAGS.includes(name) ? '' : name === 'var' ? rest : (/^(.*:\d+|\S+)/.exec(rest)?.[0] ?? '');
    give(name, value);
    if (rest.length > value.length) give('var', rest.slice(value.length).trim());
  }
  return options;
}

function dependenceKinds(text: string | undefined): DependenceKinds | undefined {
  const kinds = DEPENDENCE_KINDS.find((one) => one === text);
  if (text !== undefined && !kinds) throw new UsageError(`--deps is data, control or both, not "${text}"`);
  return kinds;
}

export function readSliceArguments(argument: string): { request: SliceQuery; emit: boolean } {
  const options = optionsOf(argument);
  const [forward, dynamic, relevant, runs, emit, thin, dice] = FLAGS.map((flag) => options.has(flag));
  const [depth, occurrence] = ['depth', 'occurrence'].map((name) => {
    const text = options.get(name);
    return text === undefined ? undefined : wholeNumber(text, `--${name}`);
  });
  const deps = dependenceKinds(options.get('deps'));
  const executable = runs || emit;
  const criterion = { variable: options.get('var'), line: options.get('line'), occurrence };
  const narrowing = { thin: thin || undefined, dice: dice || undefined, from: options.get('from') };
  return { request: { ...criterion, ...narrowing, forward, dynamic, relevant, executable, deps, depth }, emit };
}
