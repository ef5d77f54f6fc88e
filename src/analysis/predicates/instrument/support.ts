/**
 * The Pascal that checking code calls. It goes before all of the program's declarations, where Pascal's own names
 * still have their meaning, and only the parts that are used are written. `$` stands for the prefix of generated names.
 */

import type { Bytes } from '../../../base/source.ts';
import { VIOLATION_EXIT_CODE } from '../monitor.ts';

const PARTS = {
  fail: `procedure $fail(const message: shortstring; pass: int64);
begin
  flush(output);
  write(stderr, message);
  if pass > 0 then write(stderr, ' on pass ', pass:1);
  writeln(stderr);
  halt(${VIOLATION_EXIT_CODE})
end;`,

  side: `{ 0 if a and b are equal within the tolerance, else 1 if a is above b and -1 if it is below. }
function $side(a, b, tolerance: extended): longint;
begin
  if (abs(a - b) <= tolerance) or (abs(a - b) <= tolerance * abs(b)) then $side := 0
  else if a > b then $side := 1
  else $side := -1
end;`,

  prime: `function $prime(n: int64): boolean;
var d: int64;
begin
  d := 2;
  while (d <= n div d) and (n mod d <> 0) do d := d + 1;
  $prime := (n >= 2) and (d > n div d)
end;`,

  powerof: `function $powerof(n, base: int64): boolean;
begin
  if abs(base) > 1 then
    while (n <> 0) and (n mod abs(base) = 0) do n := n div base;
  $powerof := (n = 1) or ((abs(base) <= 1) and (n = base))
end;`,

  congruent: `function $congruent(n, residue, modulus: int64): boolean;
begin
  if modulus = 0 then $congruent := n = residue
  else $congruent := (n - residue) mod abs(modulus) = 0
end;`,

  shadow: `{ Which bytes of memory have been assigned, kept in a hash table of pages. }
type $link = ^$page;
     $page = record number: ptruint; next: $link; assigned: array[0..4095] of boolean end;
var $pages: array[0..1023] of $link;

function $pageAt(address: ptruint): $link;
var page: $link; number: ptruint;
begin
  number := address div 4096;
  page := $pages[number mod 1024];
  while page <> nil do
    if page^.number = number then break else page := page^.next;
  if page = nil then
  begin
    new(page);
    fillchar(page^, sizeof(page^), 0);
    page^.number := number;
    page^.next := $pages[number mod 1024];
    $pages[number mod 1024] := page
  end;
  $pageAt := page
end;

procedure $mark(const cell; size: longint; assigned: boolean);
var i: longint; address: ptruint;
begin
  address := ptruint(addr(cell));
  for i := 1 to size do
  begin
    $pageAt(address)^.assigned[address mod 4096] := assigned;
    address := address + 1
  end
end;

function $assigned(const cell; size: longint): boolean;
var i: longint; address: ptruint;
begin
  $assigned := false;
  address := ptruint(addr(cell));
  for i := 1 to size do
  begin
    if $pageAt(address)^.assigned[address mod 4096] then exit(true);
    address := address + 1
  end
end;`,

  calls: `{ The calls under way that have an always predicate, innermost first. }
type $caller = ^$call;
     $call = record check: procedure is nested; outer: $caller end;
var $calls: $caller;`,

  changed: 'var $isChecking: boolean;\nprocedure $changed; forward;',
} as const;

export type SupportPart = keyof typeof PARTS;

export class Support {
  private readonly used = new Set<SupportPart>();

  constructor(readonly prefix: string) {}

  /** The name of something that a part declares, by default the part's own. */
  use(part: SupportPart, name: string = part): string {
    this.used.add(part);
    return this.prefix + name;
  }

  uses(part: SupportPart): boolean {
    return this.used.has(part);
  }

  text(): Bytes {
    const parts = Object.entries(PARTS).filter(([part]) => this.uses(part as SupportPart));
    return parts.map(([, text]) => `${text.replaceAll('$', this.prefix)}\n\n`).join('');
  }
}
