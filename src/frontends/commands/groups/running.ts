/** The commands that move the position, forwards and backwards. */

import type { Direction } from '../../../api/session/run.ts';
import { type Command, inGroup, moved, moving, wholeNumber } from '../command.ts';

function repeating(request: 'step' | 'next', direction: Direction): Pick<Command, 'usage' | 'run'> {
  const countIn = (text: string): number => (text === '' ? 1 : wholeNumber(text, 'the number of steps'));
  return { usage: '[N]', run: moving(({ session }, text) => session.run[request](direction, countIn(text))) };
}

export const RUN_COMMANDS: readonly Command[] = inGroup('Run', [
  { name: 'step', aliases: ['s'], summary: 'run one step, or N, into calls', ...repeating('step', 'forward') },
  { name: 'next', aliases: ['n'], summary: 'run one step, or N, over calls', ...repeating('next', 'forward') },
  {
    name: 'finish',
    aliases: ['fin'],
    summary: 'run to the first step after the selected call returns',
    run: moving(({ session, frame }) => session.run.finish('forward', frame)),
  },
  {
    name: 'continue',
    aliases: ['c'],
    summary: 'run until something stops it',
    run: moving(({ session }) => session.run.continue('forward')),
  },
  {
    name: 'until',
    aliases: ['u'],
    usage: 'LINE',
    summary: 'run to a line',
    run: moving(({ session }, line) => session.run.until(line)),
  },
  {
    name: 'resume',
    summary: 'go on with the command that stopped for input',
    *run({ session }) {
      const hadSymptom = session.diagnosis.symptom() !== undefined;
      const reply = moved(yield* session.run.resume());
      return { ...reply, text: (!hadSymptom && session.diagnosis.symptom()?.message) || reply.text };
    },
  },
  {
    name: 'input',
    usage: '[TEXT]',
    summary: "add a line to the program's input",
    run({ session: { console } }, text) {
      console.type(`${text}\n`);
      return { text: '' };
    },
  },
  {
    name: 'new-input',
    usage: '[FILE]',
    summary: 'restart on the input in a file or, with none, on input that is typed afresh',
    run: moving(({ session }, path) => session.run.changeInput(path || undefined)),
  },
  {
    name: 'end-input',
    summary: 'end the input, so that eof becomes true',
    run({ session: { console } }) {
      console.endInput();
      return { text: 'the input has ended' };
    },
  },
]);

export const REVERSE_COMMANDS: readonly Command[] = inGroup('Go back', [
  { name: 'reverse-step', aliases: ['rs'], summary: 'go back one step, or N', ...repeating('step', 'backward') },
  {
    name: 'reverse-next',
    aliases: ['rn'],
    summary: 'go back one step, or N, over calls',
    ...repeating('next', 'backward'),
  },
  {
    name: 'reverse-finish',
    aliases: ['rf'],
    summary: 'go back to the statement that made the selected call',
    run: moving(({ session, frame }) => session.run.finish('backward', frame)),
  },
  {
    name: 'reverse-continue',
    aliases: ['rc'],
    summary: 'go back until something stops it',
    run: moving(({ session }) => session.run.continue('backward')),
  },
  {
    name: 'goto',
    usage: 'STEP',
    summary: 'go to a step, earlier or later, past any breakpoint',
    run: moving(({ session }, text) => session.run.goTo(wholeNumber(text, 'a step'))),
  },
  {
    name: 'goto-output',
    usage: 'OFFSET',
    summary: 'go to the write that printed that byte of the output, counted from 0',
    run: moving(({ session }, text) => session.run.goToOutput(wholeNumber(text, 'an offset'))),
  },
  { name: 'undo', summary: 'go back to where the last jump started', run: moving(({ session }) => session.run.undo()) },
  {
    name: 'restart',
    summary: 'go to the start, keeping the input and forgetting every set',
    run: moving(({ session }) => session.run.restart()),
  },
]);
