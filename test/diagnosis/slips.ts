// Programs with a marked slip, and their suspects.

import { complete } from '../../src/base/work.ts';
import { run } from '../support/run.ts';
import { diagnosed } from './support.ts';

/** `«wrong¦right»` marks the slip. */
function versionsOf(marked: string) {
  const [wrong, right] = ['$1', '$2'].map((part) => marked.replace(/«([^¦]*)¦([^»]*)»/g, part));
  return { wrong, right, line: marked.slice(0, marked.indexOf('«')).split('\n').length };
}

export function suspectsFor(marked: string, inputs: readonly string[]) {
  const { wrong, right, line } = versionsOf(marked);
  const [first, ...others] = inputs.map((input) => ({ input, expected: run(right, { input }).output }));
  const { localizer } = diagnosed(wrong, first.expected, { input: first.input, maxSteps: 5000 }, others);
  complete(localizer.experiment());
  return { suspects: localizer.suspects(), wrong, line, tests: [first, ...others] };
}

export const LISTS = ['4\n3 9 2 7', '3\n1 2 3', '3\n8 5 1', '5\n4 4 6 1 5', '2\n9 1'];
export const reading = (body: string, declarations = '') =>
  `var a: array[1..20] of longint; i, n, x, y: longint; ${declarations}
begin read(n); for i := 1 to n do read(a[i]);
${body}
end.`;
