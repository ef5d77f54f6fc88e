// Checks that the slices of an edited program, which take over the analysis from before the edit, equal fresh ones.

import { noteEdit, standInFor } from '../../src/analysis/dependence/revision/stand-in.ts';
import { placeAt } from '../../src/analysis/slice/criterion.ts';
import type { SliceOptions } from '../../src/analysis/slice/slice.ts';
import { staticSlice } from '../../src/analysis/slice/static.ts';
import { CompileError } from '../../src/base/errors.ts';
import { textOf } from '../../src/base/source.ts';
import { complete } from '../../src/base/work.ts';
import type { FlowProgram } from '../../src/language/flow/graph.ts';
import { isStep } from '../../src/language/flow/location.ts';
import { Choices } from '../generator/choices.ts';
import type { Subject } from './promise.ts';

const OPTIONS: SliceOptions[] = [{}, { direction: 'forward' }, { thin: true }, { executable: true }, { depth: 3 }];

/** Several kinds of slice, at criteria that the seed chooses, each as its sites with their distances. */
export function slicesOf(program: FlowProgram, seed: number) {
  const choose = new Choices(seed);
  const steps = program.sites.filter((site) => isStep(site) && !site.span.file.isLibrary);
  return [...OPTIONS, {}].map((options) => {
    const site = choose.chance(0.4) ? steps[steps.length - 1] : choose.one(steps);
    const variables = site.statement.scope.visibleVariables().filter(({ role }) => role === 'declared');
    const place = variables.length > 0 && choose.chance(0.4) ? placeAt(site, choose.one(variables).name) : undefined;
    const { distances } = staticSlice(program, { site, place }, options);
    const members = [...distances].sort(([a], [b]) => a.id - b.id);
    return members.map(([{ id }, distance]) => (options.executable ? id : `${id}:${distance}`)).join(' ');
  });
}

/** The text with one statement or test changed, deleted, repeated, or put in a loop or under a test. */
function edited(program: FlowProgram, choose: Choices) {
  const [file] = program.checked.files;
  const own = program.sites.filter((site) => isStep(site) && site.span.file === file);
  const site = choose.one(own);
  const old = textOf(site.span);
  const names = site.statement.scope.visibleVariables().map(({ name }) => name);
  const replaceOne = (pattern: RegExp, make: (old: string) => string) => {
    const found = [...old.matchAll(pattern)];
    if (found.length === 0) return undefined;
    const { index, 0: text } = choose.one(found);
    return old.slice(0, index) + make(text) + old.slice(index + text.length);
  };
  const isSimple = site.kind === 'statement';
  const text = choose.weighted([
    [3, () => replaceOne(/\b\d+\b/g, (number) => `${Number(number) + choose.between(1, 3)}`)],
    [2, () => replaceOne(/ [+-] /g, (sign) => (sign === ' + ' ? ' - ' : ' + '))],
    [1, () => replaceOne(/<>| = /g, (sign) => (sign === '<>' ? '=' : ' <> '))],
    [6, () => replaceOne(/\b[a-z]\w*\b/gi, (name) => choose.one(names) ?? name)],
    [isSimple && 2, () => 'begin end'],
    [isSimple && 2, () => `begin ${old}; ${textOf(choose.one(own).span)} end`],
    [isSimple && 1, () => `repeat ${old} until ord(${choose.one(names)}) > 0`],
    [isSimple && 1, () => `begin if ord(${choose.one(names)}) > 0 then ${choose.one([old, 'exit', 'halt'])} end`],
    [1, () => `\n${old}`],
  ]);
  return file.text.slice(0, site.span.start) + text + file.text.slice(site.span.end);
}

/** Makes one edit after another. `onEdit` hears whether each was analysed incrementally. */
export function differencesAfterEdits(
  subject: Subject,
  seed: number,
  count: number,
  onEdit: (isIncremental: boolean) => void,
) {
  const choose = new Choices(seed);
  let { program } = subject;
  slicesOf(program, seed);
  for (let done = 0; done < count; ) {
    const text = edited(program, choose);
    const next = compiled(subject, text);
    if (!next?.sites.some((site) => isStep(site) && site.span.file === next.checked.files[0])) continue;
    noteEdit(program, next);
    program = next;
    const [again, fresh] = [program, subject.recompile(text)].map((it) => slicesOf(it, seed + (done >> 1)));
    onEdit(complete(standInFor(program)) !== undefined);
    done++;
    const wrong = again.findIndex((slice, index) => slice !== fresh[index]);
    if (wrong >= 0) return [`seed ${seed}, edit ${done}, slice ${wrong}: ${again[wrong]}\nin place of ${fresh[wrong]}`];
  }
  return [];
}

function compiled({ recompile }: Subject, text: string) {
  try {
    return recompile(text);
  } catch (error) {
    if (error instanceof CompileError) return undefined;
    throw error;
  }
}
