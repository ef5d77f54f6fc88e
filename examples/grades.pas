{ Reads a class's marks, and prints its average and its best student.
  It has one fault. Find it with:
  pdbg grades.pas --input grades.in --expect grades.out }
program grades;
const MaxStudents = 30;
type Student = record
       name: string[20];
       total: integer
     end;
var students: array[1..MaxStudents] of Student;
    count, tests, sum, best, i: integer;

procedure readStudent(var s: Student);
var k, mark: integer;
begin
  readln(s.name);
  s.total := 0;
  for k := 1 to tests do
  begin
    read(mark);
    s.total := s.total + mark
  end;
  readln
end;

function bestStudent: integer;
var k, leader: integer;
begin
  leader := 1;
  for k := 2 to count do
    if students[k].total > students[1].total then
      leader := k;
  bestStudent := leader
end;

begin
  readln(count, tests);
  sum := 0;
  for i := 1 to count do
  begin
    readStudent(students[i]);
    sum := sum + students[i].total
  end;
  best := bestStudent;
  writeln('Average: ', sum / count:0:1);
  writeln('Best: ', students[best].name)
end.
