/** The path dependence flow graph of one routine, or what keeps the routine from having one. */

import { UsageError } from '../../base/errors.ts';
import { lineOf } from '../../base/source.ts';
import { formatDiagnostic } from '../../base/text/display.ts';
import type { FlowProgram } from '../../language/flow/graph.ts';
import type { CheckedProgram, Routine } from '../../language/semantics/symbols.ts';
import { buildPdfg } from '../dependence/pdfg/build.ts';
import { type Obstacle, survey } from '../dependence/pdfg/class.ts';
import { endOf } from '../dependence/pdfg/graph.ts';
import type { Drawing } from './drawing.ts';

/** How many other obstacles, and other routines, a message names. */
const MOST_NAMED = 5;

/** Throws a UsageError if the routine is outside the class that the graph is defined for. */
export function drawPdfg({ checked, graphs }: FlowProgram, routine: Routine): Drawing {
  const { variables, obstacles } = survey(checked, routine);
  if (obstacles.length > 0) throw refusal(checked, routine, obstacles);
  const sites = new Map(graphs[routine.id].sites.map((site) => [site.statement, site]));
  const { nodes } = buildPdfg(routine, checked.bodies[routine.id], variables);
  return {
    kind: 'pdfg',
    nodes: nodes.map(({ id, kind, text, span, statement }) => {
      const site = statement && sites.get(statement);
      return { id, kind, text, span: site?.span ?? span, routine, site };
    }),
    edges: nodes
      .flatMap(({ inputs }) => inputs)
      .map((arc) => {
        const { node, thread, branch } = arc.from;
        const label = branch === undefined ? undefined : branch ? 't' : 'f';
        return { from: node.id, to: arc.to.id, kind: arc.kind, variable: thread?.name, branch: label, end: endOf(arc) };
      }),
  };
}

function refusal(program: CheckedProgram, routine: Routine, [first, ...rest]: readonly Obstacle[]): UsageError {
  const others = rest.filter(
    ({ what, span }, at) =>
      what !== first.what && span.start > first.span.start && rest.findIndex((it) => it.what === what) === at,
  );
  const drawable = program.routines.filter((it) => survey(program, it).obstacles.length === 0);
  const lines = [
    formatDiagnostic({ span: first.span, message: `${routine.name} has no PDFG, because it has ${first.what}` }),
    ...others.slice(0, MOST_NAMED).map(({ what, span }) => `Line ${lineOf(span)} has ${what}.`),
    'A PDFG is defined for scalar variables, assignments, if and loops. --kind pdg draws any program.',
  ];
  const names = drawable.slice(0, MOST_NAMED).map(({ name }) => name);
  if (names.length > 0) lines.push(`--routine can draw the PDFG of ${names.join(', ')}.`);
  return new UsageError(lines.join('\n'));
}
