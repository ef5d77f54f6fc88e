{ The marks of grades.pas, kept in objects. Try:
  pdbg roster.pas --input grades.in, and then `break TStudent.Average` }
program roster;
{$mode delphi}
uses SysUtils, Classes, Generics.Collections;

const PassMark = 6.5;

type
  TStudent = class
  private
    FName: string;
    FMarks: TList<integer>;
  public
    constructor Create(const name: string);
    destructor Destroy; override;
    function Average: real; virtual;
    property Name: string read FName;
    property Marks: TList<integer> read FMarks;
  end;

constructor TStudent.Create(const name: string);
begin
  inherited Create;
  FName := name;
  FMarks := TList<integer>.Create
end;

destructor TStudent.Destroy;
begin
  FMarks.Free;
  inherited
end;

function TStudent.Average: real;
var mark: integer;
begin
  if FMarks.Count = 0 then
    raise Exception.Create(FName + ' has no marks');
  result := 0;
  for mark in FMarks do
    result := result + mark / FMarks.Count
end;

var students: TObjectList<TStudent>;
    byName: TDictionary<string, TStudent>;
    passed: TStringList;
    student: TStudent;
    name: string;
    count, tests, mark, i, k: integer;
begin
  students := TObjectList<TStudent>.Create;
  byName := TDictionary<string, TStudent>.Create;
  passed := TStringList.Create;
  try
    readln(count, tests);
    for i := 1 to count do
    begin
      readln(name);
      students.Add(TStudent.Create(name));
      byName.Add(name, students.Last);
      for k := 1 to tests do
      begin
        read(mark);
        students.Last.Marks.Add(mark)
      end;
      readln
    end;
    for student in students do
      if student.Average >= PassMark then
        passed.Add(student.Name);
    passed.Sort;
    for name in passed do
      writeln(name, ': ', byName[name].Average:0:1);
    writeln(Format('%d of %d passed', [passed.Count, count]))
  finally
    passed.Free;
    byName.Free;
    students.Free
  end
end.
