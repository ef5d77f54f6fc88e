// Pascal text: a statement is a list of lines, the last of which ends with a semicolon.

export type Lines = string[];

export function indent(lines: Lines): Lines {
  return lines.map((line) => `  ${line}`);
}

export function compound(body: Lines): Lines {
  return ['begin', ...indent(body), 'end;'];
}

/** A head such as `while x do`, and the statements that it governs. */
export function governed(head: string, body: Lines): Lines {
  return [head, ...(body.length === 1 ? indent(body) : compound(body))];
}

export function ifThen(condition: string, body: Lines, otherwise?: Lines): Lines {
  const lines = governed(`if ${condition} then`, body);
  if (!otherwise) return lines;
  return [...lines.slice(0, -1), lines[lines.length - 1].replace(/;$/, ''), ...governed('else', otherwise)];
}

export function section(keyword: string, declarations: Lines): Lines {
  return declarations.length > 0 ? [keyword, ...indent(declarations)] : [];
}

/** Parenthesises an expression unless it is a factor already. */
export function operand(expression: string): string {
  let depth = 0;
  for (const character of expression) {
    if ('(['.includes(character)) depth++;
    else if (')]'.includes(character)) depth--;
    else if (depth === 0 && ' -'.includes(character)) return `(${expression})`;
  }
  return expression;
}

export function binary(left: string, operator: string, right: string): string {
  return `${operand(left)} ${operator} ${operand(right)}`;
}
