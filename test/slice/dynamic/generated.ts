// Dynamic slices of a generated program, at criteria that its seed chooses.
import { isOrdinal } from '../../../src/language/types/types.ts';
import type { GeneratedProgram } from '../../generator/program.ts';
import type { Subject } from '../promise.ts';
import { subjectOf } from '../subject.ts';
import { brokenInclusion, brokenPromise, countsOf, type DynamicRequest } from './promise.ts';

/** At an output statement, at any statement in each direction, and at a variable; each at one of its occurrences. */
export function requestsFor(subject: Subject, { seed, outputLines }: GeneratedProgram): DynamicRequest[] {
  const counts = countsOf(subject);
  const choose = (count: number, salt: number) => ((seed % 1_000_003) * salt + salt) % count;
  const at = (salt: number, sites = [...counts.keys()]) => {
    const site = sites[choose(sites.length, salt)];
    return { site, occurrence: 1 + choose(counts.get(site) ?? 1, salt + 2) };
  };
  const outputs = [...counts.keys()].filter(({ line }) => outputLines.includes(line));
  const observed = at(7919);
  const { scope, kind } = observed.site.statement;
  const variables = scope.visibleVariables().filter(({ type, role }) => isOrdinal(type) && role !== 'result');
  const variable = variables[choose(variables.length, 13)]?.name;
  return [
    at(31, outputs.length > 0 ? outputs : undefined),
    at(101),
    { ...at(1009), direction: 'forward' },
    { ...observed, variable, onEntry: kind !== 'simple' || seed % 2 === 0 },
  ];
}

/** The seed chooses one of the requests, and for one program in three also checks that its slices nest. */
export function failureOf(generated: GeneratedProgram): string | undefined {
  const { seed, source, input } = generated;
  const subject = subjectOf(source, { input });
  const requests = requestsFor(subject, generated);
  const request = requests[(seed + Math.floor(seed / requests.length)) % requests.length];
  const failure = brokenPromise(subject, request) ?? (seed % 3 === 0 ? brokenInclusion(subject, request) : undefined);
  const { site, occurrence, variable = '', direction = 'backward' } = request;
  return failure && `seed ${seed}, ${direction} from line ${site.line} #${occurrence} ${variable}: ${failure}`;
}
