{ Uses two of the library's classes, and does next to nothing with them: its time is that of starting. }
program Containers;
{$mode delphi}
uses Classes, Generics.Collections;
var
  words: TStringList;
  lengths: TDictionary<string, integer>;
  each: string;
begin
  words := TStringList.Create;
  lengths := TDictionary<string, integer>.Create;
  words.Add('pear');
  words.Add('apple');
  words.Sort;
  for each in words do
    lengths.Add(each, Length(each));
  writeln(words[0], ' ', lengths['apple']);
  lengths.Free;
  words.Free
end.
