package runtime

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ceutui/ceutui/compiler"
	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/internal/testenv"
)

func TestErrorsInCPointAtTheSource(t *testing.T) {
	for name, c := range map[string]struct {
		source string
		line   int32
		says   string
	}{
		"name":   {"var int a = 1;\n\na = _missing;\nescape a;", 3, "missing"},
		"block":  {"native do\nint fine;\nint broken = ;\nend\nescape 0;", 3, "expected"},
		"type":   {"nothing;\nvar _unheard_of v;\nescape 0;", 2, "unheard_of"},
		"header": {"native do\n##include \"absent.h\"\nend\nescape 0;", 2, "absent.h"},
		"link":   {"native do int elsewhere(void); end\nnative _elsewhere();\nescape _elsewhere();", 3, "no C defines `elsewhere`"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			_, err := Build(t.Context(), fromText(t, c.source).Generate(compiler.Target{Debug: true}), BuildOptions{})
			problems, ok := errors.AsType[diag.List](err)
			if !ok || problems[0].Pos.Line != c.line || !strings.Contains(problems[0].Message, c.says) {
				t.Errorf("got %v, want %q on line %d", err, c.says, c.line)
			}
		})
	}
}

func TestAChangedHeaderIsRebuilt(t *testing.T) {
	t.Parallel()
	dir := filepath.Join(t.TempDir(), `a "b" é`)
	if err := os.Mkdir(dir, 0o777); err != nil {
		t.Fatal(err)
	}
	path := write(t, dir, "main.ceu", "native do\n##include \"the answer.h\"\nend\nescape _ANSWER;")
	for _, answer := range []string{"1", "2"} {
		write(t, dir, "the answer.h", "#define ANSWER "+answer+"\n")
		if got := debug(t, checked(t, path, "")).outcome(); got != "result: "+answer {
			t.Errorf("got %s, want %s", got, answer)
		}
	}
	if left, _ := os.ReadDir(dir); len(left) != 2 {
		t.Errorf("the build left files beside the source: %v", left)
	}
}

func TestCompilerTroubleIsExplained(t *testing.T) {
	out := fromText(t, "escape 1;").Generate(compiler.Target{})
	killed := write(t, t.TempDir(), "cc", "#!/bin/sh\nkill -9 $$\n")
	if err := os.Chmod(killed, 0o755); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ cc, path, want string }{
		{"", t.TempDir(), "install"},
		{"no-such-compiler -m64", os.Getenv("PATH"), "$CC"},
		{killed, os.Getenv("PATH"), "killed"},
	} {
		t.Setenv("CC", c.cc)
		t.Setenv("PATH", c.path)
		if _, err := Build(t.Context(), out, BuildOptions{}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("CC=%q: got %v, want %q", c.cc, err, c.want)
		}
	}
}

func TestABuiltProgramTakesScriptLines(t *testing.T) {
	t.Parallel()
	exe := built(t, fromText(t, `input (char&&, u8, float, bool) SAY;
input void STOP;
par/or do
    every (text, n, x, flag) in SAY do
        _printf("%s|%d|%.1f|%d ", text, n, x, flag) finalize with end;
    end
with
    await STOP;
    await 2ms;
end
escape 5;`).Generate(compiler.Target{}))
	for input, want := range map[string]string{
		"# hello\r\nemit SAY \"a, \\\"b\\\"\", 0x10 1.5, true\nwait 1ms\nemit STOP": `a, "b"|16|1.5|1 result: 5`,
		"":                 "idle",
		"\nemit GO\n":      "stdin:2:1: error: the program has no such input: GO",
		"emit SAY \"a\"\n": "stdin:1:1: error: too few values",
		"wait soon\n":      "stdin:1:1: error: expected a time",
	} {
		cmd := exec.Command(exe)
		cmd.Stdin = strings.NewReader(input)
		output, err := cmd.CombinedOutput()
		if !strings.HasPrefix(string(output), want) || (err != nil) != strings.Contains(want, "error") {
			t.Errorf("%q: got %q (%v), want %q", input, output, err, want)
		}
	}
}

func TestCFlagsMayForceAHeaderIn(t *testing.T) {
	t.Setenv("CFLAGS", "-include stdio.h -std=c99")
	if got := debug(t, fromText(t, "escape 1;")).outcome(); got != "result: 1" {
		t.Errorf("got %s", got)
	}
}

func TestBlocksInSequenceHoldObjectsOfCXX(t *testing.T) {
	t.Parallel()
	testenv.Need(t, "c++")
	program := fromText(t, `#include "arduino.ceu"
native/pre do
    class counter { public: int n; counter() : n(5) {} };
    struct tally { int n; tally() : n(20) {} };
end
native @plain _counter, _tally, _int;
var int sum;
do var _counter a; var int other = 100; sum = a.n + other; end
do var int plain = 1; sum = sum + plain; end
do var _int fresh; sum = sum + fresh; end
do var _tally[2] b; sum = sum + b[1].n; end
escape sum;`)
	if got := debug(t, program).outcome(); got != "result: 126" {
		t.Errorf("got %s", got)
	}
}
