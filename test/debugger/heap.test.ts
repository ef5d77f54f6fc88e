import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openDebugger } from '../support/debugger.ts';

const ROOM = { chainLength: 20, treeDepth: 5 };
const LIST = 'type P = ^Node; Node = record key: longint; next: P end;';
const CONS =
  'function cons(k: longint; rest: P): P; var n: P; begin new(n); n^.key := k; n^.next := rest; cons := n end;';

function atTheEnd(source, options = {}) {
  const bench = openDebugger(source, { input: '', ...options });
  bench.run('continue');
  return bench;
}

/** `head:1>2>nil`, with the links of a tree in brackets. */
function outline({ label, pointers, links, strayLinks }) {
  const end = ({ target }) => (target.kind === 'node' ? outline(target.node) : `${target.kind}${target.label ?? ''}`);
  const names = pointers.map(({ name }) => `${name}:`).join('');
  const strays = strayLinks.map((link) => `{${link.name}=${end(link)}}`).join('');
  const rest = links.length === 1 ? `${links[0].mutual ? '<>' : '>'}${end(links[0])}` : `(${links.map(end)})`;
  return names + label + strays + (links.length === 0 ? '' : rest);
}

const drawn = ({ session }, request = {}) =>
  session.pictures.heap({ ...ROOM, ...request }).structures.map(({ root }) => outline(root));
const variable = ({ session }, name) => session.values.variables()[0].variables.find((it) => it.name === name);

test('a list is drawn from its first node, whichever variable is declared first', () => {
  const bench = atTheEnd(
    `${LIST} var cur, head: P; ${CONS} begin head := cons(1, cons(2, nil)); cur := head^.next end.`,
  );
  expect(drawn(bench)).toEqual(['head:1>cur:2>nil']);
});

test('a pointer reads as its list and as a way from an earlier variable, and print is still Pascal', () => {
  const bench = atTheEnd(
    `${LIST} var head, cur: P; ${CONS} begin head := cons(1, cons(2, nil)); cur := head^.next end.`,
  );
  expect(variable(bench, 'head').sketch).toBe('1 → 2 → nil');
  expect(variable(bench, 'cur')).toMatchObject({ sketch: '2 → nil', alias: 'head^.next' });
  expect(bench.value('cur')).toBe('^(key: 2; next: nil)');
});

test('a shared tail and a cycle are drawn once', () => {
  const bench = atTheEnd(`${LIST} var a, b, ring: P; ${CONS}
    begin a := cons(1, cons(2, nil)); b := cons(3, a^.next); ring := cons(7, cons(8, nil)); ring^.next^.next := ring end.`);
  expect(drawn(bench)).toEqual(['a:1>2>nil', 'b:3>shared2', 'ring:7>8>cycle7']);
});

test.each([
  ['by its name', 'next', 'prev'],
  ['by what it holds', 'sled', 'pered'],
])('a backward link is known %s, and shows only where it disagrees', (_, next, prev) => {
  const bench = atTheEnd(`type P = ^Node; Node = record key: byte; ${next}, ${prev}: P end; var tail, n: P; i: byte;
    begin tail := nil;
      for i := 1 to 6 do begin
        new(n); n^.key := i; n^.${next} := nil; n^.${prev} := tail;
        if tail <> nil then tail^.${next} := n;
        tail := n
      end;
      n := nil;
      tail^.${prev}^.${prev} := tail {#break}
    end.`);
  bench.run('goto 0', 'until #break');
  expect(drawn(bench)).toEqual(['1<>2<>3<>4<>5<>tail:6>nil']);
  bench.run('step');
  expect(drawn(bench)).toEqual([`5{${prev}=shared6}<>tail:6>nil`]);
});

test('a tree with parent links is still a tree', () => {
  const bench = atTheEnd(`type T = ^Node; Node = record k: byte; o, a, b: T end; var root: T;
    function make(k, depth: byte; o: T): T; var n: T;
    begin
      make := nil; if depth = 0 then exit;
      new(n); n^.k := k; n^.o := o; n^.a := make(2 * k, depth - 1, n); n^.b := make(2 * k + 1, depth - 1, n); make := n
    end;
    begin root := make(1, 2, nil) end.`);
  expect(drawn(bench)).toEqual(['root:1(2(nil,nil),3(nil,nil))']);
  expect(variable(bench, 'root').sketch).toBe('1(2, 3)');
});

test('objects are drawn by their classes, and an owner points at its nodes', () => {
  const bench = atTheEnd(
    `type TExpr = class end;
      TNum = class(TExpr) value: integer end;
      TSum = class(TExpr) left, right: TExpr end;
      TOwner = class top: TExpr; size: integer end;
    function num(v: integer): TNum; begin result := TNum.Create; result.value := v end;
    var owner: TOwner;
    begin
      owner := TOwner.Create; owner.size := 3; owner.top := TSum.Create;
      TSum(owner.top).left := num(1); {#left}
      TSum(owner.top).right := num(2)
    end.`,
    { mode: 'objfpc' },
  );
  expect(drawn(bench)).toEqual(['owner:TOwner 3', 'owner.top:TSum(TNum 1,TNum 2)']);
  const [left] = bench.session.pictures.heap(ROOM).structures[1].root.links;
  expect(bench.run(`why ${left.expression}`).origin.line).toBe(bench.line('left'));
});

test('changes are marked in both directions, and a node that was lost is named', () => {
  const bench = openDebugger(`${LIST} var head: P; ${CONS} begin head := cons(1, cons(2, cons(3, nil)));
    head^.next := head^.next^.next; {#skip}
    head^.key := 5 end.`);
  const look = () => bench.session.pictures.heap(ROOM);
  bench.run('until #skip');
  look();
  bench.run('step');
  expect(look()).toMatchObject({
    orphans: ['2'],
    structures: [{ root: { changed: false, links: [{ changed: true }] } }],
  });
  bench.run('step');
  expect(look().structures[0].root).toMatchObject({ changed: true, links: [{ changed: false }] });
  bench.run('reverse-step');
  expect(look().structures[0].root).toMatchObject({ label: '1', changed: true });
});

test('a node that only an untyped pointer leads to is not called lost', () => {
  const bench = openDebugger(`${LIST} var head: P; raw: pointer; ${CONS} begin head := cons(1, nil); raw := head;
    head := nil; {#drop}
    raw := nil end.`);
  bench.run('until #drop');
  bench.session.pictures.heap(ROOM);
  bench.run('step');
  expect(bench.session.pictures.heap(ROOM)).toMatchObject({ structures: [], orphans: [] });
});

test('a long list is drawn a page at a time, and a far link can be asked about', () => {
  const bench = atTheEnd(
    `${LIST} var head: P; i: longint; ${CONS}\nbegin for i := 5000 downto 1 do head := cons(i, head) end.`,
  );
  const request = { chainLength: 2, treeDepth: 2, openedAt: { head: [{ link: 'next', count: 4000 }] } };
  expect(drawn(bench, request)).toEqual(['4001>4002>more']);
  const { root } = bench.session.pictures.heap(request).structures[0];
  expect(bench.value(root.expression)).toBe('4001');
  expect(bench.run(`why ${root.links[0].expression}`).origin.statement).toBe('n^.next := rest');
});

test('the length of a list counts each node once, wherever its cycle starts', () => {
  const check = (length, loop) => {
    const bench = atTheEnd(`${LIST} var head: P; n: array[0..40] of pointer; i: longint; ${CONS}
      begin
        for i := ${length} downto 1 do begin head := cons(i, head); n[i] := head end;
        P(n[${length}])^.next := n[${Math.min(loop, length)}]
      end.`);
    expect(bench.session.pictures.chainLength('head', ROOM)).toBe(length);
  };
  fc.assert(fc.property(fc.integer({ min: 1, max: 40 }), fc.nat(40), check), { seed: 1, numRuns: 30 });
});

test("the export keeps the program's text as text, and overwrites only a picture", async () => {
  const bench = atTheEnd(
    `type P = ^Node; Node = record s: string; next: P end; var a: P; begin new(a); a^.s := '"<&\\N'; a^.next := a end.`,
    { files: { 'notes.svg': '<svg/>' } },
  );
  expect(bench.run('heap').text).toMatch(/n(\d+) \[label="s: '\\"<&amp;\\\\N'"[\s\S]*n\1 -> n\1 /);
  expect(bench.attempt('heap notes.svg').error).toContain('choose another name');
  expect(bench.attempt('heap out.png').error).toContain('.svg or .dot');
  for (const _ of bench.session.pictures.saveHeap('out.svg')) await new Promise(setImmediate);
  expect(Buffer.from(bench.parts.disk.read('out.svg')).toString()).toContain('&quot;&lt;&amp;\\N');
  bench.run('heap out.dot', 'heap out.dot');
});

test.each([
  ['an assignment', 'head := cons(1, cons(2, nil));\nhead := nil; {#here}', 2, '`head` was the last way to it'],
  ['a link', 'head := cons(1, cons(2, nil));\nhead^.next := nil; {#here}', 1, '`next` in Node(key: 1)'],
  ['a dispose', 'head := cons(1, cons(2, nil));\ndispose(head); {#here}', 1, '`next` in Node(key: 1)'],
  ['a cycle', 'head := cons(1, cons(2, nil)); head^.next^.next := head;\nnew(head); {#here}', 2, '`head`'],
  ['a result that is dropped', '\nif cons(1, nil) = nil then halt; {#here}', 1, 'never kept in a variable'],
  ['a with that has ended', 'head := cons(1, nil); with head^ do key := 2;\nhead := nil; {#here}', 1, '`head`'],
])('leaks finds what %s loses', (_, statements, blocks, cause) => {
  const bench = atTheEnd(`${LIST} var head: P; i: byte; ${CONS} begin ${statements}\nfor i := 1 to 50 do ; end.`);
  const { leaks, lost } = bench.run('leaks');
  expect(lost).toEqual({ blocks, bytes: 16 * blocks });
  expect(leaks).toMatchObject([{ line: bench.line('here'), blocks, cause: expect.stringContaining(cause) }]);
});

test('a local that ends with its call loses its block there', () => {
  const bench = atTheEnd(
    `${LIST} procedure work; var n: P; begin new(n); n^.key := 7\nend; {#end}\nbegin work; work end.`,
  );
  const expected = {
    line: bench.line('end'),
    value: 'Node(key: 7)',
    cause: expect.stringContaining('`work` returned'),
  };
  expect(bench.run('leaks').leaks).toMatchObject([expected, expected]);
});

test('nothing is lost at any step of a program that keeps its pointers in unusual places', () => {
  const bench = openDebugger(
    `uses sysutils; ${LIST} TBox = class item: P end;
    var raw: pointer; inner: ^longint; rows: array of array of P; box: TObject; first: P; ${CONS}
    function join(a, b: P): P; begin a^.next := b; join := a end;
    begin
      getmem(raw, 16); P(raw)^.next := cons(1, nil);
      inner := @cons(2, nil)^.key;
      setlength(rows, 2, 2); rows[1][1] := cons(3, nil);
      box := TBox.Create; TBox(box).item := cons(4, nil);
      first := join(cons(5, nil), cons(6, nil));
      with TBox.Create do try item := nil finally Free end;
      writeln(format('%s %g', [shortstring('a'), 1.5]));
      dispose(first^.next); dispose(first)
    end.`,
    { mode: 'objfpc' },
  );
  for (let reason = 'step'; reason !== 'end'; reason = bench.run('step').reason) {
    expect(bench.run('leaks').lost.blocks).toBe(0);
  }
  expect(bench.run('leaks').text).toContain('no memory is lost');
});
