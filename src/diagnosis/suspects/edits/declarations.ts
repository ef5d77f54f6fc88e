/** Edits of declarations: a missing `var`, a local that hides a global, a wrong type, a wrong constant. */

import { type Bytes, type Span, textOf } from '../../../base/source.ts';
import { mentions, variableOf } from '../../../language/flow/effects.ts';
import { structureOf } from '../../../language/flow/structure.ts';
import type { Variable } from '../../../language/semantics/symbols.ts';
import type * as syntax from '../../../language/syntax/tree.ts';
import { walk } from '../../../language/syntax/walk.ts';
import { findTraps } from '../../traps/traps.ts';
import { changing, type Propose } from './edit.ts';
import type { Slip } from './slips.ts';
import { type Strain, TypeEdits } from './types.ts';
import type { Vocabulary } from './vocabulary.ts';

/** The share of an edit that undoes a trap. */
const TRAPPED = 10;
/** Twice as much still fits a longint. */
const INFINITY = 1_000_000_000n;

export class DeclarationEdits {
  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly strain: Strain,
    private readonly propose: Propose,
  ) {}

  all(): void {
    const { program, ownSites } = this.vocabulary.outline;
    const files = new Set(ownSites.map(({ span }) => span.file));
    const types = new TypeEdits(this.vocabulary.outline, this.strain, this.propose);
    for (const { tree } of program.checked.parsed.filter((it) => it.files.some((file) => files.has(file)))) {
      walk(tree, (node) => {
        if (node.kind === 'routine' && node.block) this.parameters(node.heading);
        if (node.kind === 'variable-declaration') for (const name of node.names) this.hidingLocal(name);
        if (node.kind === 'constant-declaration' && !node.type) this.constant(node);
        types.at(node);
        return node.kind !== 'compound';
      });
    }
    this.localCounters();
    types.together();
    for (const { kind, cure } of findTraps(program))
      if (kind === 'missing-override' && cure && 'span' in cure)
        this.add('trap', 1, cure.span, cure.text, 'marking it override');
  }

  private add(slip: Slip, share: number, span: Span, text: Bytes, description = changing(textOf(span), text)): void {
    this.propose({ slip, share, changes: [{ kind: 'declare', span, text }], blame: span, description });
  }

  /** Whether a trap says that a write to the variable is lost. */
  private isTrapped(variable: Variable): boolean {
    const lost = findTraps(this.vocabulary.outline.program).filter(
      ({ kind }) => kind === 'value-parameter' || kind === 'hidden-global',
    );
    return lost.some(({ sites }) => sites.some(({ nodes }) => nodes.some((node) => mentions(node, variable))));
  }

  /** Whether a caller gives the parameter a variable that has no value, and that only the call could give one. */
  private isAwaited(parameter: Variable): boolean {
    const { vocabulary } = this;
    const { owner } = parameter;
    if (!owner) return false;
    return structureOf(vocabulary.outline.program)
      .calls.callersOf(owner)
      .some(({ call }) => {
        const argument = call.args[owner.parameters.indexOf(parameter)];
        const variable = argument && variableOf(argument);
        return variable !== undefined && vocabulary.isUnwritten(variable);
      });
  }

  /** Gives one parameter a group of its own, with `var` added or taken away, in each heading that repeats it. */
  private parameters(heading: syntax.RoutineHeading): void {
    for (const [position, group] of (heading.parameters ?? []).entries()) {
      for (const chosen of group.passing === 'value' || group.passing === 'var' ? group.names : []) {
        const variable = this.vocabulary.outline.variableOf(chosen);
        if (!variable?.owner || this.vocabulary.usageOf(variable).writes === 0 || !group.type) continue;
        const type = textOf(group.type.span);
        const declare = (name: syntax.Identifier): Bytes =>
          `${(group.passing === 'var') !== (name === chosen) ? 'var ' : ''}${name.name}: ${type}`;
        const text = group.names.map(declare).join('; ');
        const groups = variable.owner.declarations.flatMap((it) => it.heading.parameters?.[position] ?? []);
        if (groups.some(({ span }) => span.file !== group.span.file)) continue;
        this.propose({
          slip: 'parameterPassing',
          share: group.passing === 'var' ? 0.4 : this.isTrapped(variable) || this.isAwaited(variable) ? TRAPPED : 1,
          changes: groups.map(({ span }) => ({ kind: 'declare', span, text })),
          blame: chosen.span,
          description: `${group.passing === 'value' ? 'putting var before' : 'taking var away from'} the parameter ${chosen.name}`,
        });
      }
    }
  }

  /** Renames a local, so that its uses mean the outer variable again. */
  private hidingLocal(name: syntax.Identifier): void {
    const variable = this.vocabulary.outline.variableOf(name);
    const outer = variable?.owner?.scope.meaningsOf(name.key)[1];
    if (!variable || outer?.kind !== 'variable') return;
    const { counts, writes } = this.vocabulary.usageOf(variable);
    const description = `removing the local ${name.name}, which hides the outer one,`;
    this.add(
      'wrongScope',
      this.isTrapped(variable) ? TRAPPED : counts === writes && writes > 0 ? 0.05 : 1,
      name.span,
      `${name.name}_unused`,
      description,
    );
  }

  private constant({ name, value: node }: syntax.ConstantDeclaration): void {
    if (node.kind !== 'integer') return;
    const { span, value } = node;
    const large = value >= 100n ? [value * 1000n, INFINITY] : [];
    if (value >= 100n && value < INFINITY && this.isAssigned(name))
      this.add('wrongConstant', 2, span, String(INFINITY));
    for (const other of [value + 1n, value - 1n])
      this.add('wrongConstant', value < 100n ? 0.4 : 0.1, span, String(other));
    for (const other of [value * 10n, ...large].filter((it) => it > value && it <= INFINITY))
      this.add('wrongConstant', this.strain.values || this.strain.indices ? 2.5 : 0.3, span, String(other));
  }

  /** A large constant that is given to a variable stands for infinity, and must lie beyond all the data. */
  private isAssigned(constant: syntax.Identifier): boolean {
    const { outline } = this.vocabulary;
    return outline.ownSites.some(
      ({ statement: { syntax } }) =>
        syntax.kind === 'assignment' && outline.meaningOf(syntax.value)?.declaration === constant,
    );
  }

  /** A routine's counter that should have been its own. */
  private localCounters(): void {
    const { outline } = this.vocabulary;
    const seen = new Set<string>();
    for (const site of outline.ownSites) {
      const { routine, statement } = site;
      const counter = statement.syntax.kind === 'for' ? outline.variableOf(statement.syntax.variable) : undefined;
      const key = `${routine.id} ${counter?.id}`;
      if (counter?.type.kind !== 'integer' || counter.owner || routine.declarations.length === 0 || seen.has(key))
        continue;
      seen.add(key);
      const { span } = routine.block;
      this.propose({
        slip: 'wrongScope',
        share: 0.6,
        changes: [{ kind: 'declare', span: { ...span, end: span.start }, text: `var ${counter.name}: longint; ` }],
        blame: site.span,
        site,
        description: `giving ${routine.name} a variable ${counter.name} of its own`,
      });
    }
  }
}
