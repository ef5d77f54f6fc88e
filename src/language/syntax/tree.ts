/**
 * The syntax tree. It is immutable, and every node has a `kind` and a `span`.
 *
 * A span runs from a node's first token to its last. A declaration's span includes its closing `;`; the spans of
 * statements, fields, parameters and case arms do not, since there `;` only separates. A node that starts and ends in
 * different files has its span in the file that includes both, where an included token stands at its `{$I}`.
 */
import type * as declarations from './tree/declarations.ts';
import type * as expressions from './tree/expressions.ts';
import type * as statements from './tree/statements.ts';
import type * as types from './tree/types.ts';

export type * from './tree/declarations.ts';
export type * from './tree/expressions.ts';
export type * from './tree/statements.ts';
export type * from './tree/types.ts';

export type Node =
  | expressions.Argument
  | expressions.Initializer
  | expressions.Range
  | expressions.FieldConstant
  | types.TypeNode
  | types.Enumerator
  | types.ConformantBounds
  | types.VariantPart
  | types.Variant
  | statements.Statement
  | statements.Clause
  | statements.CaseArm
  | statements.ExceptionHandler
  | declarations.Declaration
  | types.ConstantDeclaration
  | types.TypeDeclaration
  | declarations.VariableDeclaration
  | types.ParameterGroup
  | types.Member
  | declarations.Block
  | declarations.UsedUnit
  | declarations.UsesClause
  | declarations.ProgramHeading
  | declarations.Program
  | declarations.UnitPart
  | declarations.Unit;
