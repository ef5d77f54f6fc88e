// The lines of long programs to slice. Each lacks its last statement and its `end.`

const GLOBALS = 40;

const numbers = (count: number) => Array.from({ length: count }, (_, index) => index);
const global = (index: number) => `g${index % GLOBALS}`;
const HEADING = [`var ${numbers(GLOBALS).map(global).join(', ')}, i: longint;`, '  table: array[0..99] of longint;'];

/** Each routine calls two earlier ones, so nearly all of them can touch every global. */
export function manyRoutines(lines: number): string[] {
  const count = Math.round(lines / 13);
  const routine = (n: number) => [
    `procedure p${n}(var a: longint; b: longint);`,
    'var k, t: longint;',
    'begin',
    `  t := ${global(n)} + b;`,
    '  for k := 0 to 9 do',
    '    if table[k] > t then',
    `      ${global(7 * n + 3)} := t mod 100`,
    '    else',
    '      table[k] := a;',
    n > 0 ? `  if b > 0 then p${n - 1}(t, b - 1);` : '',
    n > 0 ? `  if t > 50 then p${n >> 1}(${global(3 * n)}, 0);` : '',
    '  a := a + t',
    'end;',
  ];
  return [...HEADING, ...numbers(count).flatMap(routine), 'begin', `  p${count - 1}(g0, 3);`];
}

export function oneBlock(lines: number): string[] {
  const stretch = (n: number) => [
    `  if ${global(n)} > ${n} then`,
    `    ${global(7 * n + 3)} := ${global(n + 1)} + table[${n % 100}];`,
    '  for i := 0 to 9 do',
    `    table[i] := table[i] + ${global(3 * n)};`,
  ];
  return [...HEADING, 'begin', ...numbers(lines / 4).flatMap(stretch)];
}
