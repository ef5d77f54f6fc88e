{ What ioresult gives after each mistake. }
{$I-}
var t: text; f: file of longint; u: file; n: longint; w: word; x: real; block: array[1..100] of byte;

procedure show(const mistake: string);
var code: integer;
begin
  code := ioresult; writeln(mistake, ': ', code)
end;

begin
  reset(t); show('reset with no name');
  write(t, 1); show('write with no name');
  assign(t, 'missing.txt');
  reset(t); writeln('skipped while the error is pending'); show('reset of a missing file');
  append(t); show('append to it');
  erase(t); show('erase of it');
  close(t); show('close of a closed file');
  assign(t, 'no/such.txt'); rewrite(t); show('rewrite in a missing directory');
  assign(t, 'words.txt'); rewrite(t);
  read(t, n); show('read from an output file');
  erase(t); show('erase of an open file');
  write(t, 'twelve 12 -1 1,5'); reset(t);
  write(t, 1); show('write to an input file');
  read(t, n); show('a word for a number');
  read(t, n); show('the number after it'); writeln(n);
  read(t, w); show('a sign for a word');
  read(t, x); show('a comma in a real');
  read(t, x); show('a real at the end');
  close(t);
  assign(f, 'numbers.dat'); rewrite(f); write(f, 1); read(f, n); show('a record past the end');
  close(f); filemode := 0; reset(f); write(f, 2); show('write under filemode 0'); close(f);
  assign(u, 'numbers.dat'); reset(u, 1); blockread(u, block, 100); show('a block past the end'); close(u);
  mkdir('words.txt'); show('mkdir over a file');
  chdir('nowhere'); show('chdir to nowhere');
  mkdir('sub'); chdir('sub'); rewrite(t); close(t); chdir('..');
  rmdir('sub'); show('rmdir of a full directory');
  assign(t, 'sub/words.txt'); erase(t); rmdir('sub'); show('rmdir of an empty one')
end.
