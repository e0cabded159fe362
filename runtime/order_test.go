package runtime

import (
	"strings"
	"testing"

	"github.com/ceutui/ceutui/compiler"
	"github.com/ceutui/ceutui/internal/testenv"
)

func TestOrderKeepsTheReferencesAndObjectsOfCXX(t *testing.T) {
	t.Parallel()
	testenv.Need(t, "c++")
	program := fromText(t, `#include "arduino.ceu"
native/pre do
    static int count, cells[3];
    static int bump() { return ++count; }
    static int &cell(int i) { return cells[i]; }
    static int &at(int row, int column) { return cells[row + column - 3]; }
    static void put(int &place, int value) { place = value; }
    static void hoist(bool &flag) { flag = true; }
    static const int &least(const int &a, const int &b) { return a < b ? a : b; }
    class Log {
        Log(const Log &);
    public:
        unsigned low : 3;
        Log() : low(5) {}
        Log &add(int a, int b) { printf("%d%d ", a, b); return *this; }
        Log &operator<<(int n) { printf("%d", n); return *this; }
    };
    static Log out;
    static int tell(Log &log, int n) { return log.add(n, n).low; }
    struct Text {
        char *bytes;
        Text(int n) : bytes(new char[2]{char('0' + n), 0}) {}
        ~Text() { bytes[0] = '!'; delete[] bytes; }
        const char *c_str() { return bytes; }
    };
end
native @nohold _printf();
var int n;
var int&& shared = &&n;
function (void)=>int next do n = n + 1; return n; end
_out.add(_bump(), _bump()).add(_bump(), _count);
_out.add(n, next());
_put(n, _bump());
_put(_count, _bump() - 4);
_out.add(n, _cell(0));
_count = 0;
_put(_cell(_bump()), _bump());
_count = 0;
_at(_bump(), _bump()) = 7;
_out.add(_cells[0], _cells[1]);
_out.add(_out.low, _tell(_out, _bump()));
_out.add(_least(_bump(), _bump()), (_out << _bump() << _bump()).low);
_printf("%s%d ", _Text(8).c_str(), _bump());
var bool up;
_hoist(up);
_out.add(up, 0).add({2, least(3, 4)});
escape 0;`)
	const want = "12 33 01 40 72 33 55 6745 88 10 23 result: 0"
	if got := debug(t, program).outcome(); got != want {
		t.Errorf("debug build:\n got %s\nwant %s", got, want)
	}
	if got := runTool(t, "", built(t, program.Generate(compiler.Target{}))); got != want {
		t.Errorf("release build:\n got %s\nwant %s", got, want)
	}
}

func TestNothingIsSavedWhereTheOrderCannotShow(t *testing.T) {
	program := fromText(t, `native @pure _abs(); native @nohold _printf();
		var int a, b;
		var int[] v = [1];
		function (int x)=>int count do var int old = b; b = b + x; return old; end
		a = a + count(a);
		b = count(1);
		v[a] = count(2);
		a = _abs(a) + _abs(b) + v[0];
		_printf("%d %d %d", a, _rand(), _RAND_MAX);
		escape count(3) > 0 and count(4) > 0;`)
	if c := program.Generate(compiler.Target{}).C; strings.Contains(c, "ceu_saved") {
		t.Errorf("an operand is saved:\n%s", c)
	}
}

func TestALongChainOfCallsDoesNotNest(t *testing.T) {
	t.Setenv("CC", testenv.Need(t, "clang"))
	program := fromText(t, "native do static int n; static int next(void) { return ++n; } end escape 0"+strings.Repeat(" - _next() + 1 + _next()", 150)+";")
	if got := debug(t, program).outcome(); got != "result: 300" {
		t.Errorf("got %s", got)
	}
}
