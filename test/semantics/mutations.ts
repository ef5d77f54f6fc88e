// Damaged programs. Whatever is done to a source, the result is diagnostics or a run, and never an internal error.
import { readdirSync, readFileSync } from 'node:fs';
import { CompileError } from '../../src/base/errors.ts';
import type { Mode } from '../../src/base/source.ts';
import { Choices } from '../generator/choices.ts';
import { generateProgram } from '../generator/program.ts';
import { run } from '../support/run.ts';

const FOLDER = 'test/language/programs';
const SAMPLES = readdirSync(FOLDER)
  .filter((name) => name.endsWith('.pas'))
  .map((name) => readFileSync(`${FOLDER}/${name}`, 'latin1'));

const TOKEN = /\{[^}]*\}|'[^'\n]*'|\w+(?:\.\d+)?|:=|\.\.|<[>=]|>=|\s+|./g;
const KEYWORD =
  /^(begin|end|if|then|else|do|of|var|const|type|for|to|while|repeat|until|case|record|procedure|function|array)$/i;
const STRANGERS = `nil true 0 1.5 'a' 'ab' '' [] [1] ['ab'] maxint high(int64) integer string text output length writeln
  result exit pi system pointer (1) @output`.split(/\s+/);
const OPERATORS = '+ - * / = < <= div mod and or xor shl in'.split(' ');
const MODES: Mode[] = ['fpc', 'fpc', 'objfpc', 'tp', 'delphi', 'iso'];

/** Most changes leave the syntax sound, so that they reach the checker. */
function mutate(choose: Choices, source: string): string {
  const tokens = source.match(TOKEN) as string[];
  const positions = (accepts: (token: string) => boolean) => [...tokens.keys()].filter((i) => accepts(tokens[i]));
  const operands = positions((token) => /^[\w']/.test(token) && !KEYWORD.test(token) && !OPERATORS.includes(token));
  const operand = choose.one(operands);
  const neighbour = choose.one(operands.filter((i) => Math.abs(i - operand) < 300));
  const anywhere = choose.between(0, tokens.length - 1);
  const replace = (position: number, text: string) => tokens.with(position, text).join('');
  return choose.weighted([
    [10, () => replace(operand, tokens[neighbour])],
    [5, () => replace(operand, choose.one(STRANGERS))],
    [2, () => replace(operand, choose.one(['@', '-', 'not ']) + tokens[operand])],
    [3, () => replace(operand, tokens[operand] + choose.one(['^', '[1]', '()', `(${tokens[neighbour]})`, '.x']))],
    [2, () => replace(choose.one(positions((token) => OPERATORS.includes(token))) ?? 0, ` ${choose.one(OPERATORS)} `)],
    [1, () => replace(anywhere, '')],
    [1, () => tokens.slice(0, anywhere).join('')],
  ]);
}

export type Outcome = { kind: 'ran' | 'refused' } | { kind: 'crashed'; source: string; error: string };

export function outcomeOfMutant(seed: number): Outcome {
  const choose = new Choices(seed);
  const original = choose.chance(0.8) ? choose.one(SAMPLES) : generateProgram(seed).source;
  const source = mutate(choose, original);
  try {
    run(source, { mode: choose.one(MODES), maxSteps: 2000 });
    return { kind: 'ran' };
  } catch (error) {
    if (error instanceof CompileError && error.diagnostics.length > 0) return { kind: 'refused' };
    return { kind: 'crashed', source, error: String((error as Error).stack ?? JSON.stringify(error)) };
  }
}
