/** Edits of declarations: a missing `var`, a local that hides a global, a type that is too small, a wrong constant. */

import { type Bytes, lineOf, type Span, textOf } from '../../../base/source.ts';
import { displaySpan } from '../../../base/text/display.ts';
import { effectsOf, variableOf } from '../../../language/flow/effects.ts';
import type { FlowProgram, Site } from '../../../language/flow/graph.ts';
import type { Variable } from '../../../language/semantics/symbols.ts';
import type * as syntax from '../../../language/syntax/tree.ts';
import { walk } from '../../../language/syntax/walk.ts';
import { changing, type Edit, endOf, type Patch, startOf } from './edit.ts';

const WIDER: Readonly<Record<string, string>> = {
  shortint: 'longint',
  byte: 'longint',
  smallint: 'longint',
  word: 'longint',
  integer: 'int64',
  longint: 'int64',
  cardinal: 'int64',
  longword: 'int64',
  single: 'double',
};

export class DeclarationEdits {
  private readonly edits: Edit[] = [];
  private readonly writers = new Map<Variable, Site[]>();

  constructor(private readonly program: FlowProgram) {
    for (const node of program.nodes) {
      for (const variable of effectsOf(node).writes.flatMap((place) => variableOf(place) ?? [])) {
        if (node.site) this.writers.set(variable, [...(this.writers.get(variable) ?? []), node.site]);
      }
    }
  }

  all(): Edit[] {
    for (const { tree } of this.program.checked.parsed) {
      walk(tree, (node) => {
        if (node.kind === 'routine' && node.block) this.parameters(node.heading);
        if (node.kind === 'variable-declaration') for (const name of node.names) this.hidingLocal(name);
        if (node.kind === 'named-type' || node.kind === 'string-type') this.widening(node);
        if (node.kind === 'constant-declaration' || node.kind === 'subrange-type') this.numbers(node);
        return node.kind !== 'compound';
      });
    }
    return this.edits;
  }

  private add(
    patches: readonly Patch[],
    likelihood: number,
    description: string,
    blames: readonly Span[],
    sites = this.program.sites,
  ): void {
    if (patches.every(({ span }) => span.file === patches[0].span.file))
      this.edits.push({ patches, likelihood, description, blames, sites });
  }

  private variableNamed(name: syntax.Identifier): Variable | undefined {
    const meaning = this.program.checked.meanings.get(name);
    return meaning?.kind === 'variable' ? meaning.variable : undefined;
  }

  /** Gives one parameter a group of its own, with `var` added or taken away, in each heading that repeats it. */
  private parameters(heading: syntax.RoutineHeading): void {
    for (const [position, group] of (heading.parameters ?? []).entries()) {
      for (const chosen of group.passing === 'value' || group.passing === 'var' ? group.names : []) {
        const variable = this.variableNamed(chosen);
        const writers = (variable && this.writers.get(variable)) ?? [];
        if (!variable?.owner || writers.length === 0 || !group.type) continue;
        const type = textOf(group.type.span);
        const declare = (name: syntax.Identifier): Bytes =>
          `${(group.passing === 'var') !== (name === chosen) ? 'var ' : ''}${name.name}: ${type}`;
        const groups = variable.owner.declarations.flatMap((it) => it.heading.parameters?.[position] ?? []);
        const patches = groups.map(({ span }) => ({ span, text: group.names.map(declare).join('; ') }));
        const change = group.passing === 'value' ? 'putting var before' : 'taking var away from';
        const description = `${change} the parameter ${chosen.name}, on line ${lineOf(chosen.span)},`;
        this.add(patches, 1, description, [writers[0].span, chosen.span], writers);
      }
    }
  }

  /** Renames a local, so that its uses mean the outer variable again. */
  private hidingLocal(name: syntax.Identifier): void {
    const variable = this.variableNamed(name);
    const outer = variable?.owner?.scope.meaningsOf(name.key)[1];
    if (!variable || outer?.kind !== 'variable') return;
    const writers = this.writers.get(variable) ?? [];
    const description = `removing the local ${name.name}, on line ${lineOf(name.span)}, which hides the outer one,`;
    this.add([{ span: endOf(name.span), text: '_unused' }], 1, description, [
      ...writers.slice(0, 1).map(({ span }) => span),
      name.span,
    ]);
  }

  private widening(type: syntax.NamedType | syntax.StringType): void {
    const wider = type.kind === 'named-type' ? WIDER[type.name.key] : type.length ? 'string' : 'ansistring';
    if (wider) this.add([{ span: type.span, text: wider }], 0.8, changing(displaySpan(type.span), wider), [type.span]);
  }

  private numbers(declaration: syntax.ConstantDeclaration | syntax.SubrangeType): void {
    const isBound = declaration.kind === 'subrange-type';
    walk(declaration, (node) => {
      if (node.kind !== 'integer') return true;
      const { span, value } = node;
      for (const other of [value + 1n, value - 1n, value * 10n, value / 10n]) {
        const likelihood = (other - value) ** 2n === 1n ? 0.85 : 0.5;
        this.add(
          [{ span, text: String(other) }],
          isBound ? 0.6 * likelihood : likelihood,
          changing(String(value), String(other)),
          [span],
        );
      }
      return true;
    });
  }

  /** A routine's counter that should have been its own. */
  localCopies(): Edit[] {
    return [...this.writers].flatMap(([variable, writers]) => {
      if (variable.owner || variable.type.kind !== 'integer' || variable.role !== 'declared') return [];
      const loops = writers.filter(({ routine, kind }) => kind === 'test' && routine.declarations.length > 0);
      return [...new Map(loops.toReversed().map((site) => [site.routine, site])).values()].map((site) => ({
        patches: [{ span: startOf(site.routine.block.span), text: `var ${variable.name}: longint; ` }],
        likelihood: 1,
        description: `giving ${site.routine.name} a variable ${variable.name} of its own`,
        blames: [site.span],
        sites: [site],
      }));
    });
  }
}
