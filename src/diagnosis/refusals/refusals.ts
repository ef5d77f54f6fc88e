/**
 * What Free Pascal would refuse to compile, in a program that pdbg accepts. pdbg runs such a program, since its meaning
 * is plain, but whoever hands it in must know. Each rule is one that fpc 3.2.2 was seen to apply: see docs/language.md.
 */

import type { FlowProgram } from '../../language/flow/graph.ts';
import type { Variable } from '../../language/semantics/symbols.ts';
import type { ParsedFile } from '../../language/syntax/parse.ts';
import { walk } from '../../language/syntax/walk.ts';
import { reviewSite } from './code.ts';
import { reviewDialect } from './dialect.ts';
import { reviewName, reviewOverloads, reviewProgram, reviewRoutine } from './names.ts';
import { type Refusal, Review, textKey } from './refusal.ts';
import { reviewInitializer } from './values.ts';

function reviewModule({ checked, graphs }: FlowProgram, parsed: ParsedFile): Refusal[] {
  const review = new Review(checked, parsed);
  const constants = new Set<Variable>();
  walk(parsed.tree, (node) => {
    reviewDialect(review, node);
    if (node.kind === 'identifier') reviewName(review, node);
    if (node.kind === 'program') reviewProgram(review, node);
    if (node.kind === 'set') review.sets.set(textKey(node.span), node);
    if (node.kind !== 'constant-declaration' && node.kind !== 'variable-declaration') return;
    const meaning = checked.meanings.get(node.kind === 'constant-declaration' ? node.name : node.names[0]);
    if (meaning?.kind !== 'variable' || !node.value) return;
    if (node.kind === 'constant-declaration') constants.add(meaning.variable);
    reviewInitializer(review, node.value, meaning.variable.type);
  });
  // What a generic's constants fit depends on its arguments, so its code is left alone.
  const own = checked.routines.filter((it) => !it.isSpecialized && parsed.files.includes(it.span.file));
  reviewOverloads(review, own);
  for (const routine of own) {
    reviewRoutine(review, routine);
    for (const site of graphs[routine.id].sites) reviewSite(review, site, constants);
  }
  const fileOf = ({ span }: Refusal): number => parsed.files.indexOf(span.file);
  return review.found.sort((a, b) => fileOf(a) - fileOf(b) || a.span.start - b.span.start);
}

/** In the order of the source. */
export function findRefusals(program: FlowProgram): Refusal[] {
  return program.checked.parsed.flatMap((parsed) => reviewModule(program, parsed));
}
