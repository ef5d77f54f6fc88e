// Compiles the Peggy grammar to src/language/syntax/generated. The parser reads one character for each token, so every literal
// of the grammar is replaced by a character of its own, and the table of these is exported with the parser.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import peggy from 'peggy';

const root = new URL('../', import.meta.url);
const FIRST_CODE = 48;

const startRules = {
  File: "import('../tree.ts').Program | import('../tree.ts').Unit",
  Expression: "import('../tree.ts').Expression",
  Predicate: "import('../tree/predicates.ts').PredicateSyntax",
};

function encodeLiterals(terminals) {
  const encode = peggy.compiler.visitor.build({
    literal(node) {
      if (node.value === '') return;
      if (!terminals.has(node.value)) terminals.set(node.value, String.fromCharCode(FIRST_CODE + terminals.size));
      node.value = terminals.get(node.value);
    },
  });
  return { use: (config) => config.passes.transform.unshift(encode) };
}

export function generateParser() {
  const folder = new URL('grammar/', root);
  const sources = readdirSync(folder).map((name) => ({
    source: `grammar/${name}`,
    text: readFileSync(new URL(name, folder), 'utf8'),
  }));
  // Only the first source may have an initializer that the others see.
  sources.sort((a, b) => b.source.endsWith('/pascal.peggy') - a.source.endsWith('/pascal.peggy'));
  const terminals = new Map();
  const parser = peggy.generate(sources, {
    output: 'source',
    format: 'es',
    allowedStartRules: Object.keys(startRules),
    plugins: [encodeLiterals(terminals)],
  });
  const output = new URL('src/language/syntax/generated/', root);
  mkdirSync(output, { recursive: true });
  const table = `export const terminals = new Map(${JSON.stringify([...terminals])});\n`;
  writeFileSync(new URL('parser.js', output), `${parser}\n${table}`);
  writeFileSync(new URL('parser.d.ts', output), declarations());
}

function declarations() {
  const results = Object.entries(startRules).map(([rule, type]) => `  ${rule}: ${type};`);
  return `export interface StartRules {
${results.join('\n')}
}
export type Expectation =
  | { type: 'literal'; text: string }
  | { type: 'class'; parts: (string | [string, string])[] }
  | { type: 'other'; description: string }
  | { type: 'any' | 'end' };
export class SyntaxError extends Error {
  expected: Expectation[];
  location: { start: { offset: number } };
}
export const terminals: ReadonlyMap<string, string>;
export function parse<Rule extends keyof StartRules>(
  input: string,
  options: { startRule: Rule; context: import('../parser.ts').GrammarContext; peg$silentFails?: number },
): StartRules[Rule];
`;
}
