/** Prints declarations, programs and units. The tree holds no comments or directives, so neither does the text. */
import type { Bytes } from '../../../base/source.ts';
import type { Block, Clause, Declaration, Program, Unit, UnitPart, UsesClause } from '../tree.ts';
import { printExpression } from './expressions.ts';
import { stringLiteral } from './literals.ts';
import { printStatement } from './statements.ts';
import { printConstant, printHeading, printNames, printProperty, printType, printTypeDeclaration } from './types.ts';

function section(keyword: string, items: readonly Bytes[]): Bytes {
  return `${keyword}\n${items.map((item) => `  ${item};\n`).join('')}`;
}

function printDeclaration(declaration: Declaration): Bytes {
  switch (declaration.kind) {
    case 'label-section':
      return `label ${printNames(declaration.items)};\n`;
    case 'constant-section':
      return section('const', declaration.items.map(printConstant));
    case 'type-section':
      return section('type', declaration.items.map(printTypeDeclaration));
    case 'property':
      return `${printProperty(declaration)}\n`;
    case 'variable-section':
      return section(
        'var',
        declaration.items.map(({ names, type, absolute, value }) => {
          const place = absolute ? ` absolute ${printExpression(absolute)}` : '';
          return `${printNames(names)}: ${printType(type)}${place}${value ? ` = ${printExpression(value)}` : ''}`;
        }),
      );
    case 'routine':
      return `${printHeading(declaration.heading)}\n${declaration.block ? `${printBlock(declaration.block)};\n` : ''}`;
  }
}

function printBlock({ declarations, body }: Block): Bytes {
  return declarations.map(printDeclaration).join('') + printStatement(body);
}

function printUses(uses: UsesClause | undefined): Bytes {
  const units = uses?.items.map(
    ({ name, path }) => name.name + (path === undefined ? '' : ` in ${stringLiteral(path)}`),
  );
  return units ? `uses ${units.join(', ')};\n` : '';
}

function printUnitPart(keyword: string, { uses, declarations }: UnitPart): Bytes {
  return `${keyword}\n${printUses(uses)}${declarations.map(printDeclaration).join('')}`;
}

function printClause(keyword: string, clause: Clause | undefined): Bytes {
  return clause
    ? section(
        keyword,
        clause.statements.map((statement) => printStatement(statement, '  ')),
      )
    : '';
}

export function printFile(tree: Program | Unit): Bytes {
  if (tree.kind === 'unit') {
    return [
      `unit ${tree.name.name};\n`,
      printUnitPart('interface', tree.interface),
      printUnitPart('implementation', tree.implementation),
      printClause('initialization', tree.initialization),
      printClause('finalization', tree.finalization),
      'end.\n',
    ].join('');
  }
  const { heading, uses, block } = tree;
  const parameters = heading?.parameters.length ? `(${printNames(heading.parameters)})` : '';
  return `${heading ? `program ${heading.name.name}${parameters};\n` : ''}${printUses(uses)}${printBlock(block)}.\n`;
}
