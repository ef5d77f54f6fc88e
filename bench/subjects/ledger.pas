program ledger;
var balance, fees, largest, i, days, count: longint;

procedure charge(var account: longint; amount: longint);
begin
  account := account - amount;
  if account < 0 then
  begin
    account := account - 5;
    fees := fees + 5
  end
end;

procedure keepLarger(var best: longint; candidate: longint);
begin
  if candidate > best then
    best := candidate
end;

procedure oneDay;
var i, amount: longint;
begin
  read(count);
  for i := 1 to count do
  begin
    read(amount);
    keepLarger(largest, amount);
    charge(balance, amount)
  end;
  readln
end;

begin
  readln(days, balance);
  i := 1;
  while i <= days do
  begin
    oneDay;
    writeln('day ', i, ': ', balance);
    i := i + 1
  end;
  writeln('fees ', fees, ', largest ', largest)
end.
