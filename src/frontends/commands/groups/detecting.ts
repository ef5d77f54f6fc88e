/** The commands about detection predicates. */

import type { PredicateView } from '../../../api/views.ts';
import { counted } from '../../../base/text/words.ts';
import type { Work } from '../../../base/work.ts';
import { type Command, type CommandContext, inGroup, moving, wholeNumber } from '../command.ts';
import { tabulate } from '../formatting.ts';
import type { Reply } from '../reply.ts';

const PREDICATE_WORDS = 'zenka assert loop always from by next to at after old exists forall prime powerof congruent';

function stateOf({ problem, violation, checks }: PredicateView): string {
  if (problem) return `inactive: ${problem}`;
  if (violation) return `it was violated at step ${violation.step}, where goto-violation goes`;
  return checks > 0 ? `it has held in ${counted(checks, 'check')} so far` : 'not checked yet';
}

function* detect({ session, frame }: CommandContext, text: string): Work<Reply> {
  const view = yield* session.stops.detect(text, frame);
  const { id, violation } = view;
  const isPast = violation !== undefined && violation.step <= session.position().step;
  return { text: `predicate ${id}: ${view.text} (${stateOf(view)})`, id, violation: isPast ? violation : undefined };
}

function* load({ session }: CommandContext, path: string): Work<Reply> {
  const views = yield* session.stops.loadPredicates(path);
  const violated = views.filter(({ violation }) => violation).length;
  return { text: `loaded ${counted(views.length, 'predicate')}${violated > 0 ? `; ${violated} violated so far` : ''}` };
}

function save({ session }: CommandContext, path: string): Reply {
  return { text: `saved ${counted(session.stops.savePredicates(path), 'predicate')} in ${path}`, paths: [path] };
}

export const PREDICATE_COMMANDS: readonly Command[] = inGroup('Stop', [
  {
    name: 'detect',
    usage: 'PREDICATE',
    summary: 'stop where a predicate is false, and check it over what has already run',
    words: PREDICATE_WORDS.split(' '),
    run: detect,
  },
  {
    name: 'goto-violation',
    usage: '[ID]',
    summary: 'go to the first violation of a predicate, or of any',
    run: moving(({ session }, id) => session.run.goToViolation(id === '' ? undefined : wholeNumber(id, 'an ID'))),
  },
  {
    name: 'infer',
    usage: '[LINE]',
    summary: 'propose predicates that have held in what has run',
    *run({ session }, line) {
      const proposals = yield* session.stops.inferPredicates(line || undefined);
      const text = tabulate(proposals.map(({ text, comment }) => [text, `# ${comment}`]));
      return { text: text || 'no predicate stands out in what has run', predicates: proposals.map(({ text }) => text) };
    },
  },
  { name: 'save-predicates', usage: 'FILE', summary: 'write the predicates to a file, for `--predicates`', run: save },
  {
    name: 'load-predicates',
    usage: 'FILE',
    summary: 'add the predicates of a file',
    run: load,
  },
]);
