{ Strings in dynamic arrays: makes words, counts them in a hash table of growing buckets, and finds edit distances. }
program words;
{$mode objfpc}{$H+}
uses math;
type entry = record word: string; count: longint end;
var buckets: array of array of entry;
    all: array of string;
    seed, i, j, distinct: longint;
    total: int64;

function draw(limit: longint): longint;
begin
  seed := (int64(seed) * 48271) mod 2147483647;
  result := seed mod limit
end;

function hash(const word: string): longint;
var at: longint;
begin
  result := 0;
  for at := 1 to length(word) do result := (result * 31 + ord(word[at])) mod length(buckets)
end;

procedure tally(const word: string);
var bucket, at: longint;
begin
  bucket := hash(word);
  for at := 0 to high(buckets[bucket]) do
    if buckets[bucket][at].word = word then begin inc(buckets[bucket][at].count); exit end;
  at := length(buckets[bucket]);
  setlength(buckets[bucket], at + 1);
  buckets[bucket][at].word := word; buckets[bucket][at].count := 1;
  inc(distinct)
end;

function distance(const a, b: string): longint;
var above, row: array of longint;
    i, j: longint;
begin
  setlength(row, length(b) + 1);
  for j := 0 to length(b) do row[j] := j;
  for i := 1 to length(a) do
  begin
    above := copy(row);
    row[0] := i;
    for j := 1 to length(b) do row[j] := min(min(row[j - 1], above[j]) + 1, above[j - 1] + ord(a[i] <> b[j]))
  end;
  result := row[length(b)]
end;

begin
  seed := 1;
  setlength(buckets, 50021); setlength(all, 600000);
  for i := 0 to high(all) do
  begin
    for j := 0 to 2 + draw(6) do all[i] := all[i] + chr(ord('a') + draw(5));
    tally(all[i])
  end;
  for i := 0 to 39999 do total := total + distance(all[i] + all[i + 1], all[i + 2] + all[i + 3] + all[i + 4]);
  writeln(distinct, ' ', total)
end.
