/** Declarations, programs and units. */
import type { Bytes, Span } from '../../../base/source.ts';
import type { Expression, Identifier, Initializer, NodeOf } from './expressions.ts';
import type { Clause, CompoundStatement } from './statements.ts';
import type { Signature, TypeNode } from './types.ts';

/** With a type, it is a typed constant. */
export interface ConstantDeclaration extends NodeOf<'constant-declaration'> {
  readonly name: Identifier;
  readonly type?: TypeNode;
  readonly value: Initializer;
}

export interface TypeDeclaration extends NodeOf<'type-declaration'> {
  readonly name: Identifier;
  /** It was written `name = type other`. */
  readonly distinct: boolean;
  readonly type: TypeNode;
}

export interface VariableDeclaration extends NodeOf<'variable-declaration'> {
  readonly names: readonly Identifier[];
  readonly type: TypeNode;
  readonly value?: Initializer;
  readonly absolute?: Expression;
}

interface SectionOf<Kind extends string, Item> extends NodeOf<Kind> {
  readonly keyword: Span;
  readonly items: readonly Item[];
}

export type LabelSection = SectionOf<'label-section', Identifier>;
/** `const` or `resourcestring`. */
export type ConstantSection = SectionOf<'constant-section', ConstantDeclaration>;
export type TypeSection = SectionOf<'type-section', TypeDeclaration>;
/** `var` or `threadvar`. */
export type VariableSection = SectionOf<'variable-section', VariableDeclaration>;

/**
 * Its span includes the `;` and the directives. A body may leave out the parameters and result of its `forward`.
 * An operator's name is its symbol (`+`, `:=`, `div`), and it may give its result a name.
 */
export interface RoutineHeading extends NodeOf<'heading'>, Signature {
  readonly routineKind: 'procedure' | 'function' | 'operator';
  readonly name: Identifier;
  readonly resultName?: Identifier;
  /** `forward`, `overload`, `inline` and the like. */
  readonly directives: readonly Identifier[];
}

/** It has no block if it is `forward`, or in a unit's interface. */
export interface RoutineDeclaration extends NodeOf<'routine'> {
  readonly heading: RoutineHeading;
  readonly block?: Block;
}

export type Declaration = LabelSection | ConstantSection | TypeSection | VariableSection | RoutineDeclaration;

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
