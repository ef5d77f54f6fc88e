// Slices of a generated program, at criteria that its seed chooses.
import { isStep } from '../../src/language/flow/location.ts';
import { isOrdinal } from '../../src/language/types/types.ts';
import type { GeneratedProgram } from '../generator/program.ts';
import { brokenPromise, type Request } from './promise.ts';
import { subjectOf } from './subject.ts';

/** The failures at an output statement, at any statement in each direction, and at a variable. */
export function brokenPromises({ seed, source, input, outputLines }: GeneratedProgram): string[] {
  const subject = subjectOf(source, { input });
  const steps = subject.program.sites.filter(isStep);
  const pick = <T>(items: readonly T[], salt: number) => items[((seed % 1_000_003) * salt + salt) % items.length];
  const observed = pick(steps, 7919);
  const { scope } = observed.statement;
  const variables = scope.visibleVariables().filter(({ type, role }) => isOrdinal(type) && role !== 'result');
  const requests: Request[] = [
    {
      site: pick(
        steps.filter(({ line }) => outputLines.includes(line)),
        31,
      ),
    },
    { site: pick(steps, 101) },
    { site: pick(steps, 1009), direction: 'forward' },
    {
      site: observed,
      variable: pick(variables, 13)?.name,
      onEntry: observed.statement.kind !== 'simple' || seed % 2 === 0,
    },
  ];
  return requests.flatMap((request) => {
    const failure = brokenPromise(subject, request);
    const { site, variable = '', direction = 'backward' } = request;
    return failure ? [`seed ${seed}, ${direction} from line ${site.line} ${variable}: ${failure}`] : [];
  });
}
