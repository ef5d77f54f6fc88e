{ A stack machine, driven by a case statement, that counts the steps of Collatz sequences. }
program machine;
type operation = (push, load, store, add, multiply, divide, remainder, less, equal, jump, jumpUnless, stop);
     instruction = record op: operation; operand: longint end;
var code: array[0..63] of instruction;
    size: longint;
    cells: array[0..3] of int64;

procedure emit(op: operation; operand: longint);
begin
  code[size].op := op; code[size].operand := operand; inc(size)
end;

procedure run;
var stack: array[0..15] of int64;
    top, next: longint;
    current: instruction;
begin
  top := -1; next := 0;
  repeat
    current := code[next]; inc(next);
    with current do
      case op of
        push: begin inc(top); stack[top] := operand end;
        load: begin inc(top); stack[top] := cells[operand] end;
        store: begin cells[operand] := stack[top]; dec(top) end;
        add: begin dec(top); stack[top] := stack[top] + stack[top + 1] end;
        multiply: begin dec(top); stack[top] := stack[top] * stack[top + 1] end;
        divide: begin dec(top); stack[top] := stack[top] div stack[top + 1] end;
        remainder: begin dec(top); stack[top] := stack[top] mod stack[top + 1] end;
        less: begin dec(top); stack[top] := ord(stack[top] < stack[top + 1]) end;
        equal: begin dec(top); stack[top] := ord(stack[top] = stack[top + 1]) end;
        jump: next := operand;
        jumpUnless: begin if stack[top] = 0 then next := operand; dec(top) end
      end
  until current.op = stop
end;

begin
  { Cell 0 is the start, cell 1 the present term, and cell 2 the count. }
  emit(load, 0); emit(push, 1); emit(add, 0); emit(store, 0); emit(load, 0); emit(store, 1);
  emit(push, 1); emit(load, 1); emit(less, 0); emit(jumpUnless, 30);
  emit(load, 2); emit(push, 1); emit(add, 0); emit(store, 2);
  emit(load, 1); emit(push, 2); emit(remainder, 0); emit(jumpUnless, 25);
  emit(load, 1); emit(push, 3); emit(multiply, 0); emit(push, 1); emit(add, 0); emit(store, 1); emit(jump, 6);
  emit(load, 1); emit(push, 2); emit(divide, 0); emit(store, 1); emit(jump, 6);
  emit(load, 0); emit(push, 40000); emit(equal, 0); emit(jumpUnless, 0); emit(stop, 0);
  run;
  writeln(cells[2])
end.
