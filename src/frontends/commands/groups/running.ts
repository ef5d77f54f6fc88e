/** The commands that move the position, forwards and backwards. */

import { UsageError } from '../../../base/errors.ts';
import type { Work } from '../../../base/work.ts';
import type { Debugger } from '../../../debugger/debugger.ts';
import type { Goal } from '../../../debugger/goals.ts';
import { parseLine, siteAt } from '../../../language/flow/location.ts';
import type { Direction } from '../../../runtime/recording/timeline.ts';
import { type Command, inGroup, moved, wholeNumber } from '../command.ts';
import type { Reply } from '../reply.ts';
import { goToSymptom } from './explaining.ts';

const REPEATS_PER_TURN = 100;

type GoalOf = (session: Debugger, argument: string) => Goal;

const step: GoalOf = () => ({ kind: 'step' });
const onward: GoalOf = () => ({ kind: 'continue' });
const next: GoalOf = ({ navigator }) => ({ kind: 'next', depth: navigator.stop.depth });
const finish: GoalOf = ({ stack }) => ({ kind: 'finish', depth: stack.evaluationScope().depth });

const until: GoalOf = ({ target }, line) => {
  const sites = target.activeRenderingsOf(siteAt(target.source, parseLine(target.source, line)));
  if (sites.length === 0) throw new UsageError(`line ${line} is left out of the program that is running`);
  return { kind: 'until', sites };
};

function moving(move: (session: Debugger, argument: string) => Work<void>): Command['run'] {
  return function* (session, argument): Work<Reply> {
    yield* move(session, argument);
    return moved(session);
  };
}

function resuming(goalOf: GoalOf, direction: Direction): Command['run'] {
  return moving(function* (session, argument) {
    yield* session.navigator.resume(goalOf(session, argument), direction);
    if (direction === 'forward') yield* session.symptoms.explainPause();
  });
}

const carryOn = moving(function* ({ navigator, symptoms }) {
  yield* navigator.carryOn();
  yield* symptoms.explainPause();
});

/** N times, unless something else stops the run first. */
function repeating(goalOf: GoalOf, direction: Direction): Pick<Command, 'usage' | 'run'> {
  const run = moving(function* (session, text) {
    const { navigator } = session;
    for (let left = text === '' ? 1 : wholeNumber(text, 'the number of steps'); left > 0; left--) {
      yield* navigator.resume(goalOf(session, ''), direction);
      if (navigator.stop.reason !== 'step') break;
      if (left % REPEATS_PER_TURN === 0) yield { step: navigator.stop.step };
    }
    if (direction === 'forward') yield* session.symptoms.explainPause();
  });
  return { usage: '[N]', run };
}

export const RUN_COMMANDS: readonly Command[] = inGroup('Run', [
  { name: 'step', aliases: ['s'], summary: 'run one step, or N, into calls', ...repeating(step, 'forward') },
  { name: 'next', aliases: ['n'], summary: 'run one step, or N, over calls', ...repeating(next, 'forward') },
  {
    name: 'finish',
    aliases: ['fin'],
    summary: 'run to the first step after the selected call returns',
    run: resuming(finish, 'forward'),
  },
  { name: 'continue', aliases: ['c'], summary: 'run until something stops it', run: resuming(onward, 'forward') },
  { name: 'until', aliases: ['u'], usage: 'LINE', summary: 'run to a line', run: resuming(until, 'forward') },
  {
    name: 'resume',
    summary: 'go on with the command that stopped for input',
    run: (session, argument) => (session.symptoms.awaitsInput ? goToSymptom(session) : carryOn(session, argument)),
  },
  {
    name: 'input',
    usage: '[TEXT]',
    summary: "add a line to the program's input",
    run({ console }, text) {
      console.type(`${text}\n`);
      return { text: '' };
    },
  },
  {
    name: 'new-input',
    usage: '[FILE]',
    summary: 'restart on the input in a file or, with none, on input that is typed afresh',
    run(session, path) {
      session.changeInput(path === '' ? undefined : session.disk.read(path));
      return moved(session, [path === '' ? 'restarted, with no input yet' : `restarted on ${path}`]);
    },
  },
  {
    name: 'end-input',
    summary: 'end the input, so that eof becomes true',
    run({ console }) {
      console.endInput();
      return { text: 'the input has ended' };
    },
  },
]);

export const REVERSE_COMMANDS: readonly Command[] = inGroup('Go back', [
  { name: 'reverse-step', aliases: ['rs'], summary: 'go back one step, or N', ...repeating(step, 'backward') },
  {
    name: 'reverse-next',
    aliases: ['rn'],
    summary: 'go back one step, or N, over calls',
    ...repeating(next, 'backward'),
  },
  {
    name: 'reverse-finish',
    aliases: ['rf'],
    summary: 'go back to the statement that made the selected call',
    run: resuming(finish, 'backward'),
  },
  {
    name: 'reverse-continue',
    aliases: ['rc'],
    summary: 'go back until something stops it',
    run: resuming(onward, 'backward'),
  },
  {
    name: 'goto',
    usage: 'STEP',
    summary: 'go to a step, earlier or later, past any breakpoint',
    run: moving(({ navigator }, text) => navigator.goTo({ step: wholeNumber(text, 'a step') })),
  },
  {
    name: 'goto-output',
    usage: 'OFFSET',
    summary: 'go to the write that printed that byte of the output, counted from 0',
    run: moving(function* ({ navigator, console }, text) {
      yield* navigator.goTo({ time: yield* console.timeOfOutput(wholeNumber(text, 'an offset')) });
    }),
  },
  { name: 'undo', summary: 'go back to where the last jump started', run: moving(({ navigator }) => navigator.undo()) },
  {
    name: 'restart',
    summary: 'go to the start, keeping the input and forgetting every set',
    run: moving((session) => session.restart()),
  },
]);
