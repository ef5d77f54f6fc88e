/** From the line and the variable that the user names to a slicing criterion. */

import { CompileError, UsageError } from '../../base/errors.ts';
import { typedText } from '../../base/text/encoding.ts';
import { mentions } from '../../language/flow/effects.ts';
import type { FlowProgram, Site } from '../../language/flow/graph.ts';
import { copiesOf, type SourceLine, stepsOn } from '../../language/flow/location.ts';
import { type Expression, operandsOf, type Place } from '../../language/semantics/expression.ts';
import { checkPlace } from '../../language/semantics/typed-text.ts';
import { parseExpression } from '../../language/syntax/parse.ts';
import type { Criterion } from './slice.ts';

/** The first step on the line that mentions the variable, or else the first at all. Throws a UsageError. */
export function criterionAt(program: FlowProgram, line: SourceLine, variable?: string): Criterion {
  return criterionOf(program, stepFor(program, line, variable).site, variable);
}

/** A statement, with its copies. Throws a UsageError. */
export function criterionOf(program: FlowProgram, site: Site, variable?: string, onEntry?: boolean): Criterion {
  const at = (it: Site): Criterion => ({
    site: it,
    place: variable === undefined ? undefined : placeAt(it, variable),
    onEntry,
  });
  return { ...at(site), copies: copiesOf(program, site).map(at) };
}

function stepFor(program: FlowProgram, line: SourceLine, variable: string | undefined): Criterion {
  const steps = stepsOn(program, line);
  if (variable === undefined) return { site: steps[0] };
  const readings = steps.map((site) => ({ site, place: readPlace(site, variable) }));
  const valid = readings.flatMap(({ site, place }) => (place instanceof UsageError ? [] : [{ site, place }]));
  if (valid.length === 0) throw readings[0].place;
  return valid.find(({ site, place }) => mentionsRoot(site, place)) ?? valid[0];
}

/** A variable, element or field, as it is named at a statement. Throws a UsageError. */
export function placeAt(site: Site, variable: string): Place {
  const place = readPlace(site, variable);
  if (place instanceof UsageError) throw place;
  return place;
}

function readPlace(site: Site, variable: string): Place | UsageError {
  try {
    return checkPlace(site.statement.scope, parseExpression(typedText(variable, site.span.file.encoding)));
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    return new UsageError(`cannot slice on ${variable} at line ${site.line}: ${error.message}`);
  }
}

function mentionsRoot(site: Site, place: Place): boolean {
  let root: Expression | undefined = place;
  while (root && root.kind !== 'variable') root = operandsOf(root).at(0);
  const variable = root?.variable;
  return variable !== undefined && site.nodes.some((node) => mentions(node, variable));
}
