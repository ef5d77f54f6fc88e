import { describe, expect, test } from 'vitest';
import { drawCfg } from '../../src/analysis/drawing/cfg.ts';
import { asDot } from '../../src/analysis/drawing/dot.ts';
import type { Drawing } from '../../src/analysis/drawing/drawing.ts';
import { drawPdfg } from '../../src/analysis/drawing/pdfg.ts';
import { drawPdg } from '../../src/analysis/drawing/pdg.ts';
import { asSvg } from '../../src/analysis/drawing/svg.ts';
import { staticSlice } from '../../src/analysis/slice/static.ts';
import type { FlowProgram } from '../../src/language/flow/graph.ts';
import { generateProgram } from '../generator/program.ts';
import { subjectOf } from '../slice/subject.ts';

const compiled = (source: string) => subjectOf(source).program;
const cfg = (program: FlowProgram) =>
  drawCfg(
    program,
    program.checked.routines.filter(({ span }) => !span.file.isLibrary),
  );
const pdg = (program: FlowProgram) =>
  drawPdg(
    program,
    program.checked.routines.filter(({ span }) => !span.file.isLibrary),
  );
const pdfg = (program: FlowProgram) => drawPdfg(program, program.checked.main);

/** Each edge as `from -kind branch variable end-> to`. */
function edgesOf({ nodes, edges }: Drawing, nameOf = (node: Drawing['nodes'][number]) => node.text) {
  return edges
    .map(({ from, to, kind, branch, variable, end }) => {
      const label = [kind, branch, variable, end].filter((it) => it !== undefined).join(' ');
      return `${nameOf(nodes[from])} -${label}-> ${nameOf(nodes[to])}`;
    })
    .sort();
}

describe('the control flow graph', () => {
  test('has one node for a loop heading, and names each branch', () => {
    const source = `program p; var i: integer;
      begin for i := 1 to 3 do case i of 1, 3..4: break; 2: writeln end end.`;
    expect(edgesOf(cfg(compiled(source)))).toEqual([
      'break -flow-> end',
      'case i of -flow 1, 3..4-> break',
      'case i of -flow 2-> writeln',
      'case i of -flow else-> for i := 1 to 3 do',
      'for i := 1 to 3 do -flow false-> end',
      'for i := 1 to 3 do -flow true-> case i of',
      'p -flow-> for i := 1 to 3 do',
      'writeln -flow-> for i := 1 to 3 do',
    ]);
  });

  test('shows where an exception goes', () => {
    const source = `{$mode objfpc} program p; uses sysutils; var a: integer;
      begin try a := 1 div a except a := 0 end end.`;
    expect(edgesOf(cfg(compiled(source)))).toEqual([
      'a := 0 -flow-> end',
      'a := 1 div a -exception-> catch the exception',
      'a := 1 div a -flow-> end',
      'catch the exception -flow-> a := 0',
      'p -flow-> a := 1 div a',
    ]);
  });
});

describe('the program dependence graph', () => {
  test('joins a call to its routine by relays, with a summary edge', () => {
    const source = `program p; var x, y: integer;
      function twice(n: integer): integer; begin twice := 2 * n end;
      begin x := 1; y := twice(x) end.`;
    const nameOf = ({ kind, text }: { kind: string; text: string }) =>
      kind.includes('-') ? `${kind[0]}(${text})` : text;
    expect(edgesOf(pdg(compiled(source)), nameOf)).toEqual([
      'a(n in) -parameter n-> f(n in)',
      'a(n in) -summary-> a(twice out)',
      'a(twice out) -data twice-> y := twice(x)',
      'f(n in) -data n-> twice := 2 * n',
      'f(twice out) -parameter twice-> a(twice out)',
      'p -control-> x := 1',
      'p -control-> y := twice(x)',
      'twice -control-> twice := 2 * n',
      'twice := 2 * n -data twice-> f(twice out)',
      'x := 1 -data x-> a(n in)',
      'y := twice(x) -call-> twice',
      'y := twice(x) -control-> a(n in)',
      'y := twice(x) -control-> a(twice out)',
    ]);
  });

  test('has an edge from a statement to itself only round a loop', () => {
    const source = 'program p; var a, b: integer; begin read(a, b); while a > 0 do a := a - b end.';
    const loops = edgesOf(pdg(compiled(source))).filter((edge) => /^(.*) -\w.*-> \1$/.test(edge));
    expect(loops).toEqual(['a := a - b -data a-> a := a - b', 'while a > 0 do -control-> while a > 0 do']);
  });
});

describe('the path dependence flow graph', () => {
  test("has the paper's nodes, and both halves of each arc's attribute", () => {
    const drawing = pdfg(compiled('var n: integer; begin if n < 0 then n := 1 end.'));
    expect(edgesOf(drawing, ({ kind }) => kind)).toEqual([
      'load -func ot-> operational',
      'load -impe n wt-> switch-macro',
      'merge-macro -impe n ot-> end',
      'merge-macro -path ot-> end',
      'operational -func wt-> switch-macro',
      'start -impe n ot-> load',
      'start -path wt-> switch-macro',
      'store -impe n mt-> merge-macro',
      'switch-macro -impe f n mt-> merge-macro',
      'switch-macro -impe t n st-> store',
      'switch-macro -path f mt-> merge-macro',
      'switch-macro -path t mt-> merge-macro',
    ]);
  });

  test('says what is in the way, and which routines have one', () => {
    const source = `program p; var a: array[1..2] of integer; n: integer;
      procedure reset; begin n := 0 end;
      begin
        a[1] := 2;
        halt
      end.`;
    expect(() => pdfg(compiled(source))).toThrow(
      /:4:9: p has no PDFG, because it has an element.*Line 5 has a halt.*PDFG of reset\.$/s,
    );
  });
});

describe('pictures', () => {
  test('a slice is marked by outline as well as by colour', () => {
    const program = compiled('var a, b: integer; begin a := 1; b := 2; writeln(a) end.');
    const dot = asDot(cfg(program), staticSlice(program, { site: program.sites[2] }).distances);
    expect(dot).toMatch(/writeln\(a\).*peripheries=2/);
    expect(dot).toMatch(/a := 1.*penwidth=3/);
    expect(dot).not.toMatch(/b := 2.*(penwidth|filled)/);
  });

  test.each([cfg, pdg])("the program's text stays text in an SVG", async (draw) => {
    const svg = await asSvg(draw(compiled(`begin write('<b>&lt;"\\l\x1b') end.`)));
    expect(svg).toContain('&lt;b&gt;&amp;lt;&quot;\\l␛');
  });

  test('a graph that is too large for an SVG is refused at once', async () => {
    const program = compiled(`var a: integer; begin ${'a := a + 1; '.repeat(700)} end.`);
    await expect(asSvg(cfg(program))).rejects.toThrow(/702 nodes.*--routine.*--format dot/);
  });

  test('every statement of a generated program is drawn once, and each edge has both its ends', () => {
    for (let seed = 0; seed < 25; seed++) {
      const program = compiled(generateProgram(seed).source);
      for (const { nodes, edges } of [cfg(program), pdg(program)]) {
        const drawn = nodes.flatMap(({ site }) => site?.id ?? []).sort((a, b) => a - b);
        expect(drawn).toEqual(program.sites.filter(({ span }) => !span.file.isLibrary).map(({ id }) => id));
        expect(edges.filter(({ from, to }) => !nodes[from] || !nodes[to])).toEqual([]);
      }
    }
  });
});
