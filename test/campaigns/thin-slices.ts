// Measures slices at output statements that are spread over a run, and checks that each kind lies within the next.
//
//   thin-slices FOLDER    each program under FOLDER; see program-folders.ts

import { dynamicSlice } from '../../src/analysis/slice/dynamic/dynamic.ts';
import type { SliceSites } from '../../src/analysis/slice/slice.ts';
import { staticSlice } from '../../src/analysis/slice/static.ts';
import { complete } from '../../src/base/work.ts';
import type { FlowNode, Site } from '../../src/language/flow/graph.ts';
import { isStep } from '../../src/language/flow/location.ts';
import { Recording } from '../../src/runtime/recording/recording.ts';
import { countsOf } from '../slice/dynamic/promise.ts';
import { start } from '../slice/promise.ts';
import { type FolderProgram, printsValue, programsUnder } from './program-folders.ts';
import { attempt, finish, report } from './tally.ts';

const CRITERIA = 9;

const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];
const isOwn = (site: Site) => isStep(site) && !site.span.file.isLibrary;
const sizeOf = ({ distances }: SliceSites) => [...distances.keys()].filter(isOwn).length;

/** Of all the times that the run prints a value, some at even intervals. */
function outputsOf(subject: FolderProgram) {
  const { execution } = start(subject);
  const all: { site: Site; time: number }[] = [];
  const stops = ({ site }: FlowNode) => site !== undefined && all.push({ site, time: execution.time }) < 0;
  const nodes = subject.program.nodes.filter(printsValue);
  execution.run({ time: subject.timeLimit, probes: [{ kind: 'before', nodes, stops }] });
  const indices = Array.from({ length: CRITERIA }, (_, part) => Math.floor(((part + 0.5) * all.length) / CRITERIA));
  return [...new Set(indices)].flatMap((index) => all[index] ?? []);
}

const shares: number[] = [];
console.log('| Program | Statements | That ran | Static | Dynamic | Thin static | Thin dynamic |');
for (const subject of programsUnder(process.argv[2])) {
  attempt(subject.path, () => {
    const { program, path } = subject;
    const ran = [...countsOf(subject).keys()].filter(isOwn).length;
    const timeline = new Recording(start(subject).execution);
    const sizes = outputsOf(subject).map(({ site, time }) => {
      const [whole, thin] = [false, true].map((is) => staticSlice(program, { site }, { thin: is }));
      const dynamic = complete(dynamicSlice(program, timeline, { kind: 'node', time }, { withCore: true }));
      const core = dynamic.core ?? dynamic;
      const nested: [SliceSites, SliceSites][] = [
        [core, dynamic],
        [thin, whole],
        [dynamic, whole],
      ];
      for (const [index, [inner, outer]] of nested.entries()) {
        const stray = [...inner.distances.keys()].find((it) => !outer.distances.has(it));
        if (stray) report(`${path}:${site.line}: line ${stray.line} is only in the smaller slice of pair ${index + 1}`);
      }
      shares.push(sizeOf(core) / ran);
      return [whole, dynamic, thin, core].map(sizeOf);
    });
    const medians = [0, 1, 2, 3].map((kind) => median(sizes.map((it) => it[kind])));
    console.log(`| ${[path, program.sites.filter(isOwn).length, ran, ...medians].join(' | ')} |`);
  });
}
const percent = (share: number) => `${(100 * share).toFixed(1)}%`;
console.log(
  `${shares.length} thin dynamic slices: median ${percent(median(shares))} of what ran, at most ${percent(Math.max(...shares))}`,
);
finish();
