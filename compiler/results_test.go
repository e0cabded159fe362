package compiler_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/ceutui/ceutui/compiler"
	"github.com/ceutui/ceutui/internal/testenv"
	"github.com/ceutui/ceutui/runtime"
)

// No dialect spells a result's type yet, so the test gives one to a checked program.
func TestUnitsYieldResultsOfTheirOwnType(t *testing.T) {
	cc, dir := testenv.Need(t, "cc"), t.TempDir()
	path := filepath.Join(dir, "main.ceu")
	const text = `native @nohold _printf();
		var s64 wide = 4294967296;
		class Late with var s64 n; do await 1ms; escape this.n; end
		class Prompt with do escape 4294967297; end
		var s64 late = do Late with this.n = wide + 2; end;
		var s64 prompt = do Prompt;
		var Late killed;
		var s64 given;
		par/and do given = await killed; with kill killed => wide + 3; end
		var s64 sum = traverse i in [3] do
			await 1ms;
			var s64 rest = traverse i + 1;
			escape rest + wide;
		end;
		_printf("%lld %lld %lld %lld ", prompt, late, given, sum);
		escape 0;`
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	program, problems := compiler.Check(path, compiler.Options{})
	if problems.HasErrors() {
		t.Fatal(problems)
	}
	program.WidenResults()
	for _, debug := range []bool{true, false} {
		if err := runtime.Export(program.Generate(compiler.Target{Debug: debug}), filepath.Join(dir, "main.c")); err != nil {
			t.Fatal(err)
		}
		if printed, err := exec.Command(cc, "-o", filepath.Join(dir, "main"), filepath.Join(dir, "main.c"), "-pthread").CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, printed)
		}
	}
	const want = "4294967297 4294967298 4294967299 12884901888 result: 0\n"
	if got, err := exec.Command(filepath.Join(dir, "main")).CombinedOutput(); string(got) != want {
		t.Errorf("got %q (%v), want %q", got, err, want)
	}
}
