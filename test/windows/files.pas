{ For .ci/check-windows: a drive letter, backslashes, and names in another letter case. }
program files;
uses sysutils;
{$I 'C:\My Programs\PARTS\factor.inc'}
var log: text; n: longint;
begin
  readln(n);
  assign(log, 'c:\my programs\LOG.TXT');
  append(log);
  writeln(log, Factor * n);
  close(log);
  writeln(Factor * n, ' in ', GetCurrentDir)
end.
