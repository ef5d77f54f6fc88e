uses sysutils;
var handle: THandle; n: longint;
begin
  handle := FileCreate('numbers.bin');
  for n := 1 to 3 do FileWrite(handle, n, 4);
  FileClose(handle);
  handle := FileOpen('numbers.bin', fmOpenRead);
  write(FileSeek(handle, -4, fsFromEnd), ' ');
  write(FileRead(handle, n, 4), ' ');
  write(n, ' ');
  writeln(FileRead(handle, n, 4), ' ', FileWrite(handle, n, 4), ' ', FileOpen('absent.bin', fmOpenRead));
  FileClose(handle)
end.
