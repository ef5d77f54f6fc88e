import { describe, expect, test } from 'vitest';
import { textOf } from '../../src/base/source.ts';
import { CallGraph } from '../../src/language/flow/call-graph.ts';
import { effectsOf } from '../../src/language/flow/effects.ts';
import { mayFault } from '../../src/language/flow/faults.ts';
import { parseLine, siteAt } from '../../src/language/flow/location.ts';
import { LoopForest } from '../../src/language/flow/loops.ts';
import { subjectOf } from '../slice/subject.ts';

const programOf = (source: string, files?: Record<string, string>) => subjectOf(source, { files }).program;

describe('lines', () => {
  const program = programOf('uses Tools;\nvar i: byte;\nbegin\nrepeat i := 1 until true;\n\nhelp\nend.\n', {
    'tools.pas': 'unit tools; interface procedure help; implementation\nprocedure help; begin writeln end; end.',
  });
  const at = (text: string) => textOf(siteAt(program, parseLine(program, text)).span);

  test('a line means its first step', () => expect(at('4')).toBe('i := 1'));
  test('a file is named in any letter case', () => expect(at('TOOLS.pas:2')).toBe('writeln'));
  test.each([
    ['5', /line 5.*next.*6/],
    ['99', /no line 99/],
    ['0', /no line 0/],
    ['other.pas:1', /other\.pas.*tools\.pas/],
    ['four', /"four" is not a line/],
  ])('%s is refused', (text, message) => expect(() => at(text)).toThrow(message));
});

describe('loops', () => {
  /** For each statement in a loop, its depth and how many entries the loop has. */
  function structureOf(statements: string) {
    const program = programOf(`label 1, 2; var i, j: byte; begin ${statements} end.`);
    const forest = new LoopForest(program, new CallGraph(program));
    return program.sites.flatMap((site) => {
      const loop = forest.loopOfSite(site);
      let depth = 0;
      for (let outer = loop; outer; outer = outer.parent) depth++;
      return loop ? [`${textOf(site.span)} ${depth}/${loop.entries.length}`] : [];
    });
  }

  test('loops that start together are told apart', () =>
    expect(structureOf('for i := 1 to 2 do repeat while j > 0 do j := 0 until j = 0')).toEqual([
      'for i := 1 to 2 do 1/1',
      'until j = 0 2/1',
      'while j > 0 do 3/1',
      'j := 0 3/1',
    ]));

  test('a goto makes a loop', () =>
    expect(structureOf('i := 0; 1: i := 1; if i = 0 then goto 1; j := 0')).toEqual([
      'i := 1 1/1',
      'if i = 0 then 1/1',
      'goto 1 1/1',
    ]));

  test('a loop can have two entries', () =>
    expect(structureOf('if i = 0 then goto 2; 1: i := 1; 2: j := 1; goto 1')).toEqual([
      'i := 1 1/2',
      'j := 1 1/2',
      'goto 1 1/2',
    ]));
});

test('recursion is found through a procedural value', () => {
  const program = programOf(`var action: procedure;
    procedure leaf; begin end;
    procedure other(n: byte); begin action end;
    procedure again; begin leaf; action end;
    begin action := @again; other(1) end.`);
  const calls = new CallGraph(program);
  expect(program.checked.routines.filter((it) => calls.isRecursive(it)).map(({ name }) => name)).toEqual(['again']);
  expect(
    calls.groups
      .flat()
      .slice(0, 3)
      .map(({ name }) => name),
  ).toEqual(['leaf', 'again', 'other']);
});

test.each([
  ['a[i] := a[j]', ['a[j]', 'i', 'j'], ['a[i]'], true],
  ['p^ := a[1] div 2', ['a[1]', 'p'], ['p^'], true],
  ['i := a[1] mod 2', ['a[1]'], ['i'], false],
  ['p := @a[i]', ['i'], ['p'], true],
])('the effects of %s', (statement, reads, writes, faults) => {
  const { sites } = programOf(`var a: array[1..2] of byte; i, j: byte; p: ^byte; begin ${statement} end.`);
  const [node] = sites[0].nodes;
  const effects = effectsOf(node);
  expect(effects.reads.map(({ span }) => textOf(span)).sort()).toEqual(reads);
  expect(effects.writes.map(({ span }) => textOf(span))).toEqual(writes);
  expect(mayFault(node)).toBe(faults);
});
