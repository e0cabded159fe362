package inspect_test

import (
	"strings"
	"testing"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/internal/launch"
	"github.com/ceutui/ceutui/internal/testenv"
)

const numbers = `native do
    typedef unsigned long Ticks;
    typedef int unit;
end
input void A;
input u32 PERIOD;
input u8 KEY;
var int x = 2, i = 0;
var s8 small = -3;
var u32 zero = 0, period = 60000;
var u64 u = 18446744073709551615u;
var f32 level = 0.1;
var _Ticks ticks = -1;
var _unit step = -1;
await A;
if x & 1 == 0 then
    x = 3;
end
period = await PERIOD;
var u8 key = await KEY;
await FOREVER;`

func (u user) prints(values map[string]string) {
	u.Helper()
	for expression, want := range values {
		if got := u.value(expression); got != want {
			u.Errorf("%s is %s, not %s", expression, got, want)
		}
	}
}

func TestNumbersHaveTheProgramsTypes(t *testing.T) {
	u := debug(t, onHost, "0.10", numbers)
	u.types("break 17 if x & 1 == 0", "emit A", "expect x == 2")
	u.prints(map[string]string{
		"x & 1 == 0": "true", "u / 2": "9223372036854775807", "u % 10": "5", "u - 1 > 5": "true",
		"zero - 1": "4294967295", "small < zero": "false", "2147483647 + 1": "-2147483648",
		"level * 2": "0.2", "level * 2.0": "0.20000000298023224", "level == 0.1": "false", "level == 0.1f": "true",
		"ticks > 0": "true", "step": "-1", "(_uint8_t) step": "255", "(char) 321": "65 'A'", "(bool) x": "true",
		"sizeof(u) + sizeof(_Ticks)": "16", "1 << 40": "1099511627776", "period * 1000s": "60000000000000",
		"(u8) 300.0":     "error: 300 does not fit in 8 bits, so the cast has no defined result",
		"(_nothing) x":   "error: `_nothing` is not known here as a type of number",
		"sizeof(Absent)": "error: the size of `Absent` is not known, since the program holds no value of that type",
	})
	u.types("delete", "set i = zero - 1", "expect i == -1", "set zero = (u32) -1", "set zero = zero + 1", "expect zero == 0")
}

func TestAScriptMayWriteValuesAsTheyAreShown(t *testing.T) {
	u := debug(t, onSimulator, "0.10", numbers)
	u.types("emit A", "expect level == 0.1", "expect period == 60 * 1000", "expect 60 * 1000 == -5536")
	u.types("emit PERIOD 120 * 1000", "expect period == 120000", `emit KEY '\xe9'`, "expect key == 233", "set period = 1 << 20")
	u.prints(map[string]string{"60 * 1000": "-5536", "period": "1048576", "sizeof(int)": "2"})
	for _, wrong := range []string{"zero - 1 < 0", "x * 20000 > 0", "level == 0.1000001", "small == 253"} {
		if answer := u.answer("expect " + wrong); !strings.Contains(answer, "failed") {
			t.Errorf("expect %s: %q", wrong, answer)
		}
	}
}

func TestAnOlderRecordingIsReadByTheSizesOfItsTypes(t *testing.T) {
	withoutNumbers := func(t *testing.T, path string, config launch.Config) (*debugger.Session, error) {
		testenv.Need(t, "cc")
		config.Board.Name = "uno"
		src, err := launch.Source(t.Context(), path, config)
		if err != nil {
			return nil, err
		}
		src.Info.Numbers = debuginfo.Numbers{}
		for i := range src.Info.Types {
			src.Info.Types[i].IsUnsigned = 0
		}
		return debugger.Open(t.Context(), src, debugger.Options{})
	}
	u := debug(t, withoutNumbers, "0.10", "var int x = 2;\nvar char c = -3;\nvar _uint8_t b = 200;\nawait FOREVER;")
	u.types("reaction")
	u.prints(map[string]string{"x * 20000": "-25536", "c": "-3", "b": "200"})
}

func TestPointersGoOneStepAtATime(t *testing.T) {
	u := debug(t, onHost, "0.10", `native @plain _int;
interface Shape with end
class Box with var int side = 4; do await FOREVER; end
class Disc with do await FOREVER; end
var Box box;
var Disc disc;
var Shape&& shape = &&box;
var int n = 7;
var int&& p = &&n;
var int&&&& pp = &&p;
var void&& raw = p;
var _int[3] row;
loop i in 3 do row[i] = 10 * (i + 1); end
var _int&& first = &&row[0];
var char&& text = "abc";
await FOREVER;`)
	u.types("reaction")
	u.prints(map[string]string{
		"*pp == p": "true", "**pp": "7", "pp[0] == &&n": "true", "*&&n": "7", "*(int&&) raw": "7", "(int&&) raw": "&&7",
		"*(first + 2)": "30", "(first + 2)[-1]": "20", "*row": "10", "text + 1": `"bc"`, "sizeof(row) / sizeof(*first)": "3",
		"((Box&&) shape):side": "4", "(Disc&&) shape": "null", "sizeof(Box) == sizeof(box)": "true",
		"*raw": "error: the pointer leads to memory that only C knows",
	})
}

func TestANameOfRelease08MayEndInAQuestionMark(t *testing.T) {
	u := debug(t, onHost, "0.9", "var bool done? = true;\nawait FOREVER;")
	u.types("reaction", "expect done?", "break 2 if not done?")
}
