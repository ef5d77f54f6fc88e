{ Typed and untyped files. }
type person = record name: string[10]; age: byte; height: real end;
var
  people: file of person; p: person; numbers: file of longint; n, i: longint;
  raw: file; bytes: array[0..15] of byte; done: word; names: file of string; s: string;
begin
  assign(people, 'people.dat'); rewrite(people);
  for i := 1 to 4 do begin
    p.name := 'name' + chr(48 + i); p.age := 20 * i; p.height := i / 2; write(people, p)
  end;
  seek(people, 1); read(people, p); inc(p.age); seek(people, filepos(people) - 1); write(people, p);
  seek(people, 3); truncate(people); close(people);
  reset(people); writeln(filesize(people), ' people');
  while not eof(people) do begin read(people, p); writeln(p.name, p.age:4, p.height:5:1) end;
  close(people);

  assign(numbers, 'numbers.dat'); rewrite(numbers); write(numbers, 1, 258, -1);
  seek(numbers, 5); writeln(eof(numbers), filesize(numbers)); write(numbers, 9); reset(numbers);
  while not eof(numbers) do begin read(numbers, n); write(n, ' ') end;
  writeln; close(numbers);

  assign(raw, 'numbers.dat'); reset(raw); writeln(filesize(raw));
  reset(raw, 5); blockread(raw, bytes, 2); blockread(raw, bytes[10], 1, done);
  writeln(done, ' ', filepos(raw), ' ', bytes[4], bytes[5], ' ', bytes[11]);
  rewrite(raw, 1); blockwrite(raw, bytes[4], 4); close(raw);
  reset(numbers); read(numbers, n); writeln(n, eof(numbers)); close(numbers);

  assign(names, 'names.dat'); rewrite(names); s := 'one'; write(names, s); reset(names); s := ''; read(names, s);
  writeln(s); close(names)
end.
