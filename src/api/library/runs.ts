/** Running and debugging, for users of the library. */

import { decodeText, guessEncoding, savedBytes } from '../../base/text/encoding.ts';
import { complete } from '../../base/work.ts';
import { hostOf } from '../../testing/host.ts';
import { openSession as open } from '../open-session.ts';
import { runCase as judge, type Verdict } from '../run-case.ts';
import type { Session } from '../session.ts';
import { bytesOf, type Content, type Host, worldOf } from './host.ts';
import type { Program } from './program.ts';

export interface Case {
  readonly input?: Content;
  /** The right output. With none, a run passes if it ends without an error. */
  readonly expected?: Content;
}

export interface CaseOptions {
  /** `lines`, the default, ignores only line-end style and trailing blanks. `tokens` ignores all layout. */
  readonly compare?: 'lines' | 'tokens';
  /** Numbers may differ by this much, absolutely or relatively. It implies `tokens`. */
  readonly tolerance?: number;
  readonly maxSteps?: number;
  /** Has the data files that the program may read. */
  readonly host?: Host;
}

export interface CaseOutcome {
  readonly verdict: Verdict;
  readonly steps: number;
  /** Why it did not pass, in one line. */
  readonly message: string;
  readonly output: string;
}

function expectedOf({ expected }: Case): string | undefined {
  return expected === undefined ? undefined : savedBytes(bytesOf(expected));
}

/** With no input, the program finds the end of the file at once. */
export function runCase(program: Program, test: Case = {}, options: CaseOptions = {}): CaseOutcome {
  const { sources, path } = program;
  const { compare, tolerance, maxSteps, host } = options;
  // The host is all that the program can see anyway, and a file that is in it wins over the input.
  const whole = { name: path, isUnconfined: true, input: bytesOf(test.input ?? ''), expected: expectedOf(test) };
  const work = judge(sources, whole, { compare, tolerance, maxSteps }, hostOf(worldOf(host, path)));
  const { verdict, steps, message, output } = complete(work);
  return { verdict, steps, message, output: decodeText(output, guessEncoding(output)) };
}

/** Drive the session's `open()` first. With no input, a run stops for it, and `console.type` gives it. */
export function openSession(program: Program, test: Case = {}, options: CaseOptions = {}): Session {
  const { sources, path } = program;
  const { compare, tolerance, maxSteps, host } = options;
  return open({
    world: worldOf(host, path),
    compile: () => sources,
    input: test.input === undefined ? undefined : bytesOf(test.input),
    expected: expectedOf(test),
    judging: { compare, tolerance },
    maxSteps,
  });
}
