/** Declarations, programs and units. */
import type { Bytes, Span } from '../../../base/source.ts';
import type { Expression, Identifier, Initializer, NodeOf } from './expressions.ts';
import type { Clause, CompoundStatement } from './statements.ts';
import type {
  ConstantSection,
  PropertyDeclaration,
  RoutineHeading,
  SectionOf,
  TypeNode,
  TypeSection,
} from './types.ts';

export interface VariableDeclaration extends NodeOf<'variable-declaration'> {
  readonly names: readonly Identifier[];
  readonly type: TypeNode;
  readonly value?: Initializer;
  readonly absolute?: Expression;
}

export type LabelSection = SectionOf<'label-section', Identifier>;
/** `var` or `threadvar`. */
export type VariableSection = SectionOf<'variable-section', VariableDeclaration>;

/** It has no block if it is `forward`, or in a unit's interface. */
export interface RoutineDeclaration extends NodeOf<'routine'> {
  readonly heading: RoutineHeading;
  readonly block?: Block;
}

export type Declaration =
  LabelSection | ConstantSection | TypeSection | VariableSection | RoutineDeclaration | PropertyDeclaration;

export interface Block extends NodeOf<'block'> {
  readonly declarations: readonly Declaration[];
  readonly body: CompoundStatement;
}

/** A dotted name, such as `System.SysUtils`, is one identifier. `path` is that of `in 'path'`. */
export interface UsedUnit extends NodeOf<'used-unit'> {
  readonly name: Identifier;
  readonly path?: Bytes;
}

export type UsesClause = SectionOf<'uses', UsedUnit>;

export interface ProgramHeading extends NodeOf<'program-heading'> {
  readonly name: Identifier;
  readonly parameters: readonly Identifier[];
}

export interface Program extends NodeOf<'program'> {
  readonly heading?: ProgramHeading;
  readonly uses?: UsesClause;
  readonly block: Block;
}

/** The interface or the implementation of a unit, from its keyword on. */
export interface UnitPart extends NodeOf<'unit-part'> {
  readonly uses?: UsesClause;
  readonly declarations: readonly Declaration[];
}

/** `initialization` is also the `begin` of a unit that ends in `begin … end.` */
export interface Unit extends NodeOf<'unit'> {
  readonly name: Identifier;
  readonly interface: UnitPart;
  readonly implementation: UnitPart;
  readonly initialization?: Clause;
  readonly finalization?: Clause;
  readonly endKeyword: Span;
}
