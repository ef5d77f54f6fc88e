/** Prints statements, one a line. The first line is not indented; the others are, starting from `indent`. */
import type { Bytes } from '../../../base/source.ts';
import type { Clause, IfStatement, Statement, TryExceptStatement } from '../tree.ts';
import { printExpression, type Substitution } from './expressions.ts';
import { printType } from './types.ts';

const STEP = '  ';

/** Whether an `else` that followed the statement would be taken for part of it. */
function takesElse(statement: Statement): boolean {
  let last = statement;
  for (;;) {
    if (last.kind === 'if' && last.elseBranch !== undefined) last = last.elseBranch;
    else if ('body' in last) last = last.body;
    else return last.kind === 'if';
  }
}

export function printStatement(root: Statement, margin = '', substitute?: Substitution): Bytes {
  const expression = (node: Parameters<Substitution>[0]): Bytes => printExpression(node, substitute);

  /** Lines one step in, up to the start of the line that closes them. */
  function lines(texts: readonly Bytes[], indent: string): Bytes {
    return `${texts.map((text) => `\n${indent}${STEP}${text};`).join('')}\n${indent}`;
  }

  function list(statements: readonly Statement[], indent: string): Bytes {
    return lines(
      statements.map((statement) => print(statement, indent + STEP)),
      indent,
    );
  }

  function otherwise(clause: Clause | undefined, indent: string): Bytes {
    return clause ? `else${list(clause.statements, indent)}` : '';
  }

  function body(statement: Statement, indent: string): Bytes {
    if (statement.kind === 'empty') return '';
    if (statement.kind === 'compound') return ` ${print(statement, indent)}`;
    return `\n${indent}${STEP}${print(statement, indent + STEP)}`;
  }

  function conditional({ condition, thenBranch, elseBranch }: IfStatement, indent: string): Bytes {
    const head = `if ${expression(condition)} then`;
    if (elseBranch === undefined) return head + body(thenBranch, indent);
    const first = takesElse(thenBranch) ? ` begin${list([thenBranch], indent)}end` : body(thenBranch, indent);
    const second = elseBranch.kind === 'if' ? ` ${conditional(elseBranch, indent)}` : body(elseBranch, indent);
    return `${head}${first}\n${indent}else${second}`;
  }

  function handlers(statement: TryExceptStatement, indent: string): Bytes {
    if (statement.handlers.length === 0) return list(statement.otherwise?.statements ?? [], indent);
    const texts = statement.handlers.map(({ variable, type, body: action }) => {
      return `on ${variable ? `${variable.name}: ` : ''}${printType(type)} do${body(action, indent + STEP)}`;
    });
    return lines(texts, indent) + otherwise(statement.otherwise, indent);
  }

  function print(statement: Statement, indent: string): Bytes {
    switch (statement.kind) {
      case 'empty':
        return '';
      case 'assignment':
        return `${expression(statement.target)} ${statement.operator} ${expression(statement.value)}`;
      case 'call-statement':
        return expression(statement.call);
      case 'compound':
        return `begin${list(statement.statements, indent)}end`;
      case 'goto':
        return `goto ${statement.label.name}`;
      case 'labeled':
        return `${statement.label.name}: ${print(statement.body, indent)}`;
      case 'if':
        return conditional(statement, indent);
      case 'case': {
        const arms = statement.arms.map(
          (arm) => `${arm.labels.map(expression).join(', ')}:${body(arm.body, indent + STEP)}`,
        );
        const head = `case ${expression(statement.selector)} of`;
        return `${head}${lines(arms, indent)}${otherwise(statement.otherwise, indent)}end`;
      }
      case 'while':
        return `while ${expression(statement.condition)} do${body(statement.body, indent)}`;
      case 'repeat':
        return `repeat${list(statement.statements, indent)}until ${expression(statement.condition)}`;
      case 'for': {
        const range = `${expression(statement.from)} ${statement.direction} ${expression(statement.to)}`;
        return `for ${expression(statement.variable)} := ${range} do${body(statement.body, indent)}`;
      }
      case 'for-in': {
        const { variable, collection } = statement;
        return `for ${expression(variable)} in ${expression(collection)} do${body(statement.body, indent)}`;
      }
      case 'with':
        return `with ${statement.records.map(expression).join(', ')} do${body(statement.body, indent)}`;
      case 'try-except':
        return `try${list(statement.statements, indent)}except${handlers(statement, indent)}end`;
      case 'try-finally':
        return `try${list(statement.statements, indent)}finally${list(statement.finalizer.statements, indent)}end`;
      case 'raise':
        return statement.exception ? `raise ${expression(statement.exception)}` : 'raise';
    }
  }

  return print(root, margin);
}
