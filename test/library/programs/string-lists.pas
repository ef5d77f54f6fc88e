{$mode objfpc}{$H+}
uses sysutils, classes;
type
  TWatcher = class
    procedure Changed(Sender: TObject);
    destructor Destroy; override;
  end;
procedure TWatcher.Changed(Sender: TObject); begin write('<', TStrings(Sender).Count, '>') end;
destructor TWatcher.Destroy; begin write('freed ') end;
function ByLength(List: TStringList; a, b: integer): integer; begin result := length(List[a]) - length(List[b]) end;
var list, other: TStringList; s: string; i: integer; watcher: TWatcher;
procedure Show(const title: string);
var item: string;
begin
  write(title, ':');
  for item in list do write(' [', item, ']');
  writeln
end;
begin
  list := TStringList.Create;
  for s in TStringArray.Create('a, b ,"c ""d""",,e f,', ' ', ',', '"x"y,z', 'a;b c') do
  begin
    list.StrictDelimiter := false;
    list.CommaText := s;
    Show(list.CommaText);
    list.StrictDelimiter := true;
    list.DelimitedText := s;
    Show(list.DelimitedText)
  end;
  list.Text := 'one'#13#10'two'#13'three'#10#10'four';
  Show('lines');
  list.Move(0, 2); list.Exchange(3, 4); list.Insert(1, 'Two'); list.Add('%d items', [list.Count]);
  Show('moved');
  writeln(list.IndexOf('TWO'), list.IndexOf('none'), ' ', list.Capacity);
  randseed := 7;
  list.CommaText := 'pear,Fig,apple,fig,kiwi,plum,FIG,date,_x,Zoo';
  list.CustomSort(@ByLength); Show('by length');
  list.Sort; Show('sorted');
  writeln(random(1000));
  list.Sorted := true;
  writeln(list.Add('PEAR'), list.Add('grape'), list.Find('m', i), i);
  list.Duplicates := dupAccept; writeln(list.Add('fiG')); Show('accepted');
  list.CaseSensitive := true; Show('by case');
  list.Duplicates := dupError;
  try list.Add('pear') except on e: Exception do writeln(e.ClassName, ': ', e.Message) end;
  try list.Insert(0, 'a') except on e: Exception do writeln(e.ClassName, ': ', e.Message) end;
  try list.Delete(40) except on e: Exception do writeln(e.ClassName, ': ', e.Message) end;
  try s := list[-1] except on e: Exception do writeln(e.ClassName, ': ', e.Message) end;
  list.Sorted := false;
  try list.Find('a', i) except on e: Exception do writeln(e.ClassName, ': ', e.Message) end;
  list.Clear;
  list.Values['a'] := '1'; list.Add('plain'); list.AddPair('b', '2=3'); list.Values['a'] := ''; list.Values['c'] := '';
  Show('pairs');
  for i := 0 to list.Count - 1 do write(list.Names[i], '|', list.ValueFromIndex[i], ' ');
  writeln(list.Values['b'], list.IndexOfName('plain'));
  other := TStringList.Create;
  other.Assign(list);
  other.LineBreak := ' / ';
  writeln(other.Text, other.Equals(list));
  list.SaveToFile('list.txt'); list.Clear; list.LoadFromFile('list.txt'); Show('loaded');
  try list.LoadFromFile('absent.txt') except on e: Exception do writeln(e.ClassName, ': ', e.Message) end;
  watcher := TWatcher.Create;
  list.OnChange := @watcher.Changed;
  list.Add('x'); list.CommaText := 'a,b'; list.BeginUpdate; list.Add('c'); list.Add('d'); list.EndUpdate;
  list.OwnsObjects := true;
  list.AddObject('owned', TWatcher.Create); list.AddObject('too', TWatcher.Create);
  list.Delete(4);
  list.Free;
  list := TStringList.Create;
  writeln(ExtractStrings([';', ','], [' '], ' a b; "c;d",,e ', list)); Show('extracted')
end.
