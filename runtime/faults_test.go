package runtime

import (
	"errors"
	"os/exec"
	"strings"
	"testing"

	"github.com/ceutui/ceutui/compiler"
	"github.com/ceutui/ceutui/debugger/record"
)

const list = "data List with tag NIL; or tag CONS with var int head; var List tail; end end "

// A faultCase is a program of two lines, whose second faults.
type faultCase struct{ first, second, message string }

func TestFaultsNameTheirStatement(t *testing.T) {
	expectFaults(t, "0.10", map[string]faultCase{
		"assertion":  {"var int v = 2;", "_assert(v < 2 and v > 0);", "assertion failed: (v < 2) and (v > 0)"},
		"option":     {"var int? v;", "escape v!;", ": use of an option that holds no value"},
		"dead":       {"class T with var int v; do end var T&&? t = spawn T;", "escape t!:v;", "option that holds no value"},
		"tag":        {list + "pool List[] l;", "escape l.CONS.head;", "another tag"},
		"index":      {"var int[] v = [1];", "escape v[1];", "outside the vector"},
		"full":       {"var int[1] v = [1];", "v = v .. [2];", "vector is full"},
		"division":   {"var int zero = 0;", "escape 1 / zero;", "division by zero"},
		"bound":      {"var int n = 5;", "loop/3 i in n do end", "its bound"},
		"segfault":   {"native do static int *nowhere; end", "escape *_nowhere;", "segmentation fault"},
		"abort in C": {"nothing;", "_abort();", "aborted"},
		"recursion":  {"class T with do", "spawn T; await FOREVER; end var T t;", "nested too deeply"},
	})
}

func TestModernFaultsNameTheirStatement(t *testing.T) {
	expectFaults(t, "0.40", map[string]faultCase{
		"ring index":    {"var[2*] int v = [1, 2]; $v = 1;", "escape v[1];", "outside the vector"},
		"full ring":     {"var[2*] int v = [1, 2];", "v = v .. [3]; escape 0;", "vector is full"},
		"array index":   {"native/plain _int; var[2] _int v = _; var int i = 2;", "escape v[i];", "outside the vector"},
		"item address":  {"var[2] int v = []; var int&& p = null;", "p = &&v[3]; escape 0;", "outside the vector"},
		"downcast":      {"data Aa; data Aa.Bb with var int x; end var Aa a = _;", "escape (a as Aa.Bb).x;", "not of type `Aa.Bb`"},
		"loop overflow": {"var u8 i;", "loop i in [250 -> 255] do end escape 0;", "the variable of the loop overflows `u8`"},
		"loop step":     {"var int step = 0;", "loop/9 _ in [0 -> 9], step do end escape 0;", "not positive"},
		"ceu_assert":    {"native _ceu_assert; var yes/no ok = no;", `_ceu_assert(ok, "it went wrong"); escape 0;`, "it went wrong"},
	})
}

func TestFaultsOfCodesNameTheirStatement(t *testing.T) {
	const (
		brief   = "code/await Brief (none) -> (var int x) -> none do x = 1; end "
		endless = "code/await Endless (none) -> (var int x) -> NEVER do x = 1; await FOREVER; end "
	)
	expectFaults(t, "0.40", map[string]faultCase{
		"ended":       {brief + "var&? Brief b = spawn Brief();", "escape b!.x;", "instance has ended"},
		"stale alias": {endless + "var&? Endless e; event none go; spawn do e = spawn Endless(); await go; end var& Endless kept = &e!; emit go;", "escape kept.x;", "instance has ended"},
		"stale field": {"code/await Show (none) -> (var& int x) -> NEVER do do var int v = 1; x = &v; end await FOREVER; end var& Show s = spawn Show();", "escape s.x;", "variable has ended"},
		"stale in if": {"code/await Show (none) -> (var&? int x) -> NEVER do do var int v = 1; if v == 1 then x = &v; end end await FOREVER; end var& Show s = spawn Show();", "escape s.x!;", "holds no value"},
		"full pool":   {endless + "pool[0] Endless none_; var& Endless e =", "spawn Endless() in none_; escape 0;", "the pool is full"},
		"pool loop":   {endless + "pool[] Endless all; spawn Endless() in all; spawn Endless() in all;", "loop/1 _ in all do end escape 0;", "its bound"},
		"never":       {"code/await Short (none) -> NEVER do", "end spawn Short(); escape 0;", "Short reached its end"},
		"no result":   {"code/call Lost (none) -> int do", "end escape call Lost();", "Lost reached its end"},
		"uncaught":    {`var Exception e = val Exception("no disk");`, "throw e;", "nothing catches this Exception: no disk"},
		"other type":  {"data Exception.Io; var Exception.Io? io; var Exception e = val Exception(_); catch io do", "throw e; end escape 0;", "nothing catches"},
	})
}

func expectFaults(t *testing.T, dialect string, cases map[string]faultCase) {
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			program := checked(t, write(t, t.TempDir(), "main.ceu", c.first+"\n"+c.second+"\n"), dialect)
			if got := debug(t, program).outcome(); !strings.HasPrefix(got, "line 2: ") || !strings.Contains(got, c.message) {
				t.Errorf("debug build: %s", got)
			}
			output, err := exec.Command(built(t, program.Generate(compiler.Target{}))).CombinedOutput()
			exit, failed := errors.AsType[*exec.ExitError](err)
			if got := string(output); !failed || exit.ExitCode() != 3 || !strings.Contains(got, "main.ceu:2:1: fault: ") || !strings.Contains(got, c.message) {
				t.Errorf("release build: %v: %s", err, got)
			}
		})
	}
}

func TestUnrulyPrograms(t *testing.T) {
	const unix = "native do\n##include <signal.h>\n##include <unistd.h>\nend\n"
	for name, c := range map[string]struct{ source, want string }{
		"exits":             {`_printf("bye "); _exit(7); escape 0;`, "bye result: 7"},
		"is killed":         {unix + "_raise(_SIGKILL); escape 0;", "ended from outside"},
		"closes its output": {unix + `_close(1); _close(2); _printf("still "); escape 1;`, "still result: 1"},
		"reads its input":   {"escape _getchar();", "result: -1"},
		"forks":             {unix + "if _fork() == 0 then escape 2; end _usleep(20000); escape 1;", "result: 1"},
		"closes the pipes":  {unix + "_close(4); _pause(); escape 1;", "closed the debugger's pipes"},
		"leaves a child":    {unix + "if _fork() == 0 then _pause(); end escape 1;", "result: 1"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			if got := debug(t, fromText(t, c.source)).outcome(); !strings.Contains(got, c.want) {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

func TestAProgramThatSpinsInCShowsWhere(t *testing.T) {
	t.Parallel()
	d := debug(t, fromText(t, "native do static void spin(void) { for (;;) {} } end\n_spin();\nescape 0;"))
	d.run()
	for r, ok := d.next(); ok; r, ok = d.next() {
		if r.Kind == record.Statement && d.out.Info.Sites[r.Site].Pos.Line == 2 {
			return
		}
	}
	t.Fatal("the statement never arrived")
}

func TestAStoreByCBelongsToTheCall(t *testing.T) {
	t.Parallel()
	d := debug(t, fromText(t, `native do static int *kept; static void keep(int *p) { kept = p; } static void poke(void) { *kept = 0x5a; } end
native @nohold _keep(); var int v = 0; _keep(&&v);
_poke();
escape v;`))
	d.run()
	line, stored := 0, 0
	for r, ok := d.next(); ok && r.Kind != record.Exit; r, ok = d.next() {
		if r.Kind == record.Statement {
			line = d.out.Info.Sites[r.Site].Pos.Line
		} else if r.Kind == record.Store && r.Data[0] == 0x5a {
			stored = line
		}
	}
	if stored != 3 {
		t.Errorf("the store came at line %d, want 3", stored)
	}
}
