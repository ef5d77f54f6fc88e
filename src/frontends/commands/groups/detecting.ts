/** The commands about detection predicates. */

import type { Predicate } from '../../../analysis/predicates/predicate.ts';
import { formatPredicateFile, readPredicateFile } from '../../../analysis/predicates/predicate-file.ts';
import { UsageError } from '../../../base/errors.ts';
import { decodeSource } from '../../../base/text/encoding.ts';
import type { Work } from '../../../base/work.ts';
import type { Debugger } from '../../../debugger/debugger.ts';
import type { PredicateView } from '../../../debugger/views/stops.ts';
import { type Command, inGroup, moved, wholeNumber } from '../command.ts';
import { counted, tabulate } from '../formatting.ts';
import type { Reply } from '../reply.ts';

const PREDICATE_WORDS = 'zenka assert loop always from by next to at after old exists forall prime powerof congruent';

function stateOf({ problem, violation, checks }: PredicateView): string {
  if (problem) return `inactive: ${problem}`;
  if (violation) return `it was violated at step ${violation.step}, where goto-violation goes`;
  return checks > 0 ? `it has held in ${counted(checks, 'check')} so far` : 'not checked yet';
}

/** Adds them all, or none if checking the past is cancelled. */
function* addAll({ predicates }: Debugger, added: readonly Predicate[]): Work<PredicateView[]> {
  const known = predicates.records.map(({ id }) => id);
  const ids = added.map((predicate) => predicates.add(predicate, 'typed'));
  try {
    yield* predicates.catchUp();
  } catch (error) {
    for (const id of ids) if (!known.includes(id)) predicates.remove(id);
    throw error;
  }
  return predicates.list().filter(({ id }) => ids.includes(id));
}

function* detect(session: Debugger, text: string): Work<Reply> {
  const [view] = yield* addAll(session, [session.predicates.resolve(text)]);
  const { id, violation } = view;
  const isPast = violation !== undefined && violation.step <= session.navigator.stop.step;
  return { text: `predicate ${id}: ${view.text} (${stateOf(view)})`, id, violation: isPast ? violation : undefined };
}

function* load(session: Debugger, path: string): Work<Reply> {
  const file = decodeSource(path, session.disk.read(path));
  const views = yield* addAll(session, readPredicateFile(session.target.source, file));
  const violated = views.filter(({ violation }) => violation).length;
  return { text: `loaded ${counted(views.length, 'predicate')}${violated > 0 ? `; ${violated} violated so far` : ''}` };
}

function save({ predicates, disk }: Debugger, path: string): Reply {
  const kept = predicates.list().filter(({ inSource }) => !inSource);
  if (kept.length === 0) throw new UsageError('there is no predicate to save');
  const heading = formatPredicateFile([]).split(',')[0];
  if (disk.has(path) && !decodeSource(path, disk.read(path)).text.startsWith(heading)) {
    throw new UsageError(`${path} exists, and is not a file of predicates that pdbg wrote: choose another name`);
  }
  disk.write(path, formatPredicateFile(kept.map(({ text, enabled }) => ({ text: enabled ? text : `# ${text}` }))));
  return { text: `saved ${counted(kept.length, 'predicate')} in ${path}`, paths: [path] };
}

export const PREDICATE_COMMANDS: readonly Command[] = inGroup('Stop', [
  {
    name: 'detect',
    usage: 'PREDICATE',
    summary: 'stop where a predicate is false, and check it over what has already run',
    activity: 'checking the past',
    words: PREDICATE_WORDS.split(' '),
    run: detect,
  },
  {
    name: 'goto-violation',
    usage: '[ID]',
    summary: 'go to the first violation of a predicate, or of any',
    *run(session, id) {
      yield* session.predicates.goToViolation(id === '' ? undefined : wholeNumber(id, 'an ID'));
      return moved(session);
    },
  },
  {
    name: 'infer',
    usage: '[LINE]',
    summary: 'propose predicates that have held in what has run',
    activity: 'inferring',
    *run({ predicates }, line) {
      const proposals = yield* predicates.infer(line || undefined);
      const text = tabulate(proposals.map(({ text, comment }) => [text, `# ${comment}`]));
      return { text: text || 'no predicate stands out in what has run', predicates: proposals.map(({ text }) => text) };
    },
  },
  { name: 'save-predicates', usage: 'FILE', summary: 'write the predicates to a file, for `--predicates`', run: save },
  {
    name: 'load-predicates',
    usage: 'FILE',
    summary: 'add the predicates of a file',
    activity: 'checking the past',
    run: load,
  },
]);
