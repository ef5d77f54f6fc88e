/** Prints a slice as a Pascal program, by deleting the rest from the source. Layout and comments stay. */

import { textOf } from '../../base/source.ts';
import type { FlowProgram, Site } from '../../language/flow/graph.ts';
import type { CheckedProgram, Label } from '../../language/semantics/symbols.ts';
import { type EditedText, SourceEditor } from '../../language/syntax/edit.ts';
import type { CaseStatement, IfStatement, LabeledStatement, Node, Statement } from '../../language/syntax/tree.ts';
import { walk } from '../../language/syntax/walk.ts';
import { withEnclosing } from './mask.ts';
import { gapAfter, insertStop, type Stop } from './stop.ts';
import { removeUnusedDeclarations } from './unused-declarations.ts';

export interface EmitOptions {
  readonly stopAfter?: Stop;
}

/** The program's own file with its includes written out. Its units are used as they are. */
export function emitSlice(program: FlowProgram, sites: ReadonlySet<Site>, options: EmitOptions = {}): EditedText {
  const { checked } = program;
  const [parsed] = checked.parsed;
  const editor = new SourceEditor(parsed.inclusions);
  const kept = withEnclosing(sites);
  const pruner = new Pruner(checked, kept, editor);
  walk(parsed.tree, (node) => {
    if (node.kind === 'block') pruner.pruneList(node.body.statements);
    return node.kind === 'program' || node.kind === 'block' || node.kind === 'routine';
  });
  removeUnusedDeclarations(checked, editor, pruner.removed);
  if (options.stopAfter) insertStop(program, kept, editor, options.stopAfter);
  return editor.render(parsed.files[0]);
}

class Pruner {
  /** What has been deleted, with all that is inside it. */
  readonly removed = new Set<Node>();
  /** The labels that a kept `goto` leads to. They stay even if their statements go. */
  private readonly labels = new Set<Label>();
  /** What is, or holds, a kept statement. */
  private readonly live = new Set<Node>();

  constructor(
    private readonly checked: CheckedProgram,
    kept: ReadonlySet<Site>,
    private readonly editor: SourceEditor,
  ) {
    const parents = new Map<Node, Node | undefined>();
    walk(checked.parsed[0].tree, (node, parent) => parents.set(node, parent));
    for (const { statement } of kept) {
      if (statement.kind === 'goto') this.labels.add(statement.label);
      this.live.add(statement.syntax);
    }
    for (const node of this.live) this.live.add(parents.get(node) ?? node);
  }

  pruneList(statements: readonly Statement[]): void {
    for (const statement of statements) {
      if (this.live.has(statement) || this.labelsIn(statement).length > 0) this.prune(statement, false);
      else this.remove(statement);
    }
  }

  private remove(node: Node): void {
    this.removed.add(node);
    this.editor.removeWithSemicolon(node.span);
  }

  /** `beforeElse` says that an `else` follows, which an `if` at this statement's end must not capture. */
  private prune(statement: Statement, beforeElse: boolean): void {
    if (!this.live.has(statement)) {
      this.empty(statement);
      return;
    }
    switch (statement.kind) {
      case 'if':
        this.pruneIf(statement, beforeElse);
        break;
      case 'case':
        this.pruneCase(statement);
        break;
      case 'labeled':
        this.pruneLabel(statement);
        this.prune(statement.body, beforeElse);
        break;
      case 'while':
      case 'for':
      case 'for-in':
      case 'with':
        this.prune(statement.body, beforeElse);
        break;
      case 'compound':
      case 'repeat':
        this.pruneList(statement.statements);
        break;
      case 'try-finally':
        this.pruneList([...statement.statements, ...statement.finalizer.statements]);
        break;
      case 'try-except':
        this.pruneList([...statement.statements, ...(statement.otherwise?.statements ?? [])]);
        for (const { body } of statement.handlers) this.prune(body, statement.otherwise !== undefined);
        break;
      case 'empty':
      case 'assignment':
      case 'call-statement':
      case 'goto':
      case 'raise':
        break;
    }
  }

  /** Leaves only the labels of a statement that has to stay, for them or as the body of another. */
  private empty(statement: Statement): void {
    if (statement.kind === 'empty') return;
    const labels = this.labelsIn(statement).map(({ label }) => `${textOf(label.span)}:`);
    this.removed.add(statement);
    this.editor.replace(statement.span, labels.join(' ') || `begin end${gapAfter(statement.span)}`);
  }

  private pruneLabel(statement: LabeledStatement): void {
    if (this.isTarget(statement)) return;
    this.removed.add(statement.label);
    this.editor.remove(statement.label.span);
    this.editor.remove(statement.colon);
  }

  private pruneIf({ thenBranch, elseKeyword, elseBranch }: IfStatement, beforeElse: boolean): void {
    const keepsElse = elseBranch !== undefined && (beforeElse || this.isNeeded(elseBranch));
    this.prune(thenBranch, keepsElse || beforeElse);
    if (keepsElse) this.prune(elseBranch, beforeElse);
    else if (elseKeyword && elseBranch) {
      this.removed.add(elseBranch);
      this.editor.remove(elseKeyword);
      this.editor.remove(elseBranch.span);
    }
  }

  private pruneCase({ arms, otherwise }: CaseStatement): void {
    // In ISO Pascal it is an error if no arm is chosen, so every choice stays.
    const isTotal = this.checked.mode === 'iso' || (otherwise !== undefined && this.isNeeded(otherwise));
    const needed = isTotal ? arms : arms.filter((arm) => this.isNeeded(arm));
    const kept = new Set(needed.length > 0 ? needed : arms.slice(0, 1));
    for (const arm of arms) {
      if (kept.has(arm)) this.prune(arm.body, isTotal && otherwise !== undefined && arm === arms.at(-1));
      else this.remove(arm);
    }
    if (otherwise && isTotal) this.pruneList(otherwise.statements);
    else if (otherwise) this.remove(otherwise);
  }

  private isNeeded(node: Node): boolean {
    return this.live.has(node) || this.labelsIn(node).length > 0;
  }

  private isTarget({ label }: LabeledStatement): boolean {
    const meaning = this.checked.meanings.get(label);
    return meaning?.kind === 'label' && this.labels.has(meaning.label);
  }

  private labelsIn(root: Node): LabeledStatement[] {
    const found: LabeledStatement[] = [];
    if (this.labels.size > 0)
      walk(root, (node) => void (node.kind === 'labeled' && this.isTarget(node) && found.push(node)));
    return found;
  }
}
