{ Which type each integer operation has, as its overflow shows. }
type
  Small = 1..100;
  Bytes = array[1..10] of byte;
const
  Wide = int64(1);
var
  b: byte; w: word; k: longint; lw, product: longword; n: int64; q: qword; i, j: Small; a: Bytes; s: string;
begin
  b := 1; w := 2; k := -8; lw := 4000000000; q := 4; i := 1; j := 2; s := 'ab';
  { Unsigned sums are qwords, and differences are int64s. }
  writeln(b + b - 10, ' ', b - b - 10, ' ', i + j - 10, ' ', length(s) + b - 10, ' ', b + high(a) - 20);
  k := w * w - 9;
  writeln(k, ' ', i + j > k, ' ', lw > k, ' ', q + k, ' ', q div k);
  { Shifts are 32 bits wide, unless the operand is wider or all is constant. }
  k := 40;
  writeln(1 shl k, ' ', Wide shl k, ' ', 1 shl 40, ' ', -k shr 1, ' ', -1 shr 1);
  k := -8;
  writeln(k shr 1, ' ', not b, ' ', not 5, ' ', k and $FF, ' ', lw or k, ' ', k mod 3, ' ', k div 3);
  k := 100000;
  writeln(k * k, ' ', sqr(k), ' ', sqr(100000), ' ', abs(-k));
  { An unsigned product that goes to 32 bits is divided in 32 bits. }
  product := lw * 12 mod 1000000007;
  n := qword(lw * lw) mod 40001;
  writeln(n);
  n := lw * 12 mod 1000000007;
  writeln(product, ' ', n);
  w := 65535;
  writeln(succ(w), ' ', w + 1, ' ', byte(k), ' ', shortint(200), ' ', word(-1));
  inc(w, 2);
  q := high(qword);
  writeln(w, ' ', q div 3, ' ', int64(q), ' ', low(int64), ' ', $FFFFFFFFFFFFFFFF, ' ', maxint * maxint)
end.
