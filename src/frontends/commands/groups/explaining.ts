/** The commands that lead from a symptom to its cause. */

import type { Answer, Question } from '../../../api/session/diagnosis.ts';
import type { Explanation, ProposedEdit } from '../../../api/views.ts';
import type { Work } from '../../../base/work.ts';
import { type Command, type CommandContext, inGroup, moved, wholeNumber } from '../command.ts';
import { lineArgument, tabulate } from '../formatting.ts';
import type { Reply } from '../reply.ts';

type Ask = (argument: string, frame: number) => Question;

const why: Ask = (text, frame) => ({ kind: 'why', expression: text || undefined, frame });
const whyNot: Ask = (line) => ({ kind: 'why-not', line });

export function formatExplanation(explanation: Explanation, hasOrigin: boolean): string {
  const { question, statement, step, operands, details, missed } = explanation;
  return [
    question,
    hasOrigin ? `  ${lineArgument(explanation)}, step ${step}: ${statement}` : `  ${statement}`,
    ...operands.map(({ number, expression, value }) => `    [${number}] ${expression} = ${value}`),
    ...details.map((detail) => `    ${detail}`),
    ...missed.map((miss) => `  but ${lineArgument(miss)}: ${miss.reason}`),
  ].join('\n');
}

function answered({ explanation, hasOrigin, move }: Answer): Reply {
  const text = formatExplanation(explanation, hasOrigin);
  return { ...(move && moved(move)), text, origin: hasOrigin ? explanation : undefined };
}

function asking(request: 'ask' | 'goTo', ask: Ask): Command['run'] {
  return function* ({ session, frame }, argument): Work<Reply> {
    return answered(yield* session.diagnosis[request](ask(argument, frame)));
  };
}

function* goToSymptom({ session }: CommandContext): Work<Reply> {
  return { ...moved(yield* session.run.goToSymptom()), text: session.diagnosis.symptom()?.message ?? '' };
}

function* suspects({ session: { diagnosis } }: CommandContext): Work<Reply> {
  const hasSymptom = yield* diagnosis.rank();
  if (!hasSymptom)
    return { text: 'nothing has gone wrong: suspects need an error, a violation or a wrong output', suspects: [] };
  const { suspects, remarks } = diagnosis.ranking();
  const rows = suspects.map((suspect, index) => [`${index + 1}.`, lineArgument(suspect), suspect.reason]);
  const fix = suspects.findIndex(({ confidence }) => confidence === 'fix');
  const advice = fix < 0 ? [] : [`"apply ${fix + 1}" writes that fix`];
  return { text: [tabulate(rows), ...remarks, ...advice].filter(Boolean).join('\n'), suspects };
}

function formatEdit({ file, reason, lines }: ProposedEdit): string {
  const marks = { kept: ' ', removed: '-', added: '+' };
  const rows = lines.map(({ change, line = '', text }) => `${String(line).padStart(5)} ${marks[change]} ${text}`);
  return [`${file}: ${reason}`, ...rows].join('\n');
}

function* apply({ session: { diagnosis }, isUnattended }: CommandContext, argument: string): Work<Reply> {
  if (argument.toLowerCase() === 'undo') return moved(yield* diagnosis.unapply());
  const [, digits = argument, confirmation] = /^(\S+)\s+(yes)$/i.exec(argument) ?? [];
  const number = wholeNumber(digits, "a suspect's number");
  const proposal = yield* diagnosis.propose(number);
  const shown = formatEdit(proposal);
  if (!isUnattended && !confirmation) return { text: `${shown}\n"apply ${number} yes" writes it`, proposal };
  const reply = moved(yield* diagnosis.apply(number));
  return { ...reply, text: `${shown}\n${reply.text}` };
}

export const CAUSE_COMMANDS: readonly Command[] = inGroup('Find the cause', [
  {
    name: 'why',
    usage: '[VAR]',
    summary: "show the write that made a value: by default the symptom's, or that of the line's first variable",
    run: asking('ask', why),
  },
  {
    name: 'why-not',
    usage: 'LINE',
    summary: 'show the latest test that went around a line',
    run: asking('ask', whyNot),
  },
  { name: 'goto-why', usage: '[VAR]', summary: 'ask `why`, and go to that write', run: asking('goTo', why) },
  { name: 'goto-why-not', usage: 'LINE', summary: 'ask `why-not`, and go to that test', run: asking('goTo', whyNot) },
  {
    name: 'follow',
    usage: 'N',
    summary: 'go to the write that made operand N of the last answer',
    run: asking('goTo', (text) => ({ kind: 'follow', operand: wholeNumber(text, "an operand's number") })),
  },
  {
    name: 'why-ran',
    summary: 'go to the test, or the call, that let this statement run',
    run: asking('goTo', (_, frame) => ({ kind: 'why-ran', frame })),
  },
  { name: 'goto-symptom', summary: 'go to where the run first differs from `--expect`', run: goToSymptom },
  {
    name: 'suspects',
    summary: 'rank the lines that are most likely to have caused the symptom',
    run: suspects,
  },
  {
    name: 'apply',
    usage: 'N [yes] | undo',
    summary: "show a suspect's edit and, once that is confirmed, write it to the source and reload; or take it back",
    words: ['undo'],
    run: apply,
  },
]);
