package compiler

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/ceutui/ceutui/compiler/internal/ir"
)

var update = flag.Bool("update", false, "rewrite the .ir files in testdata/lowering")

// lowerings lowers each program in testdata/lowering, by its path without the extension. A name may end in -DIALECT.
func lowerings(t *testing.T) map[string]*ir.Program {
	paths, _ := filepath.Glob("testdata/lowering/*.ceu")
	all := map[string]*ir.Program{}
	for _, path := range paths {
		name := strings.TrimSuffix(path, ".ceu")
		_, dialect, _ := strings.Cut(name, "-")
		program, problems := Check(path, Options{Dialect: dialect})
		if problems.HasErrors() {
			t.Fatal(problems)
		}
		all[name] = program.lower(Target{})
	}
	return all
}

func TestLowering(t *testing.T) {
	for name, lowered := range lowerings(t) {
		got := ir.Print(lowered)
		if *update {
			if err := os.WriteFile(name+".ir", []byte(got), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		if want, err := os.ReadFile(name + ".ir"); err != nil || string(want) != got {
			t.Errorf("%s.ir differs (%v); if this is right, run the test with -update:\n%s", name, err, got)
		}
	}
}

func TestLoweringsHoldEveryOp(t *testing.T) {
	seen := map[string]bool{}
	note := func(op ir.Op) bool {
		seen[fmt.Sprintf("%T", op)] = true
		return false
	}
	for _, lowered := range lowerings(t) {
		for _, fn := range lowered.Funcs {
			ir.Any(fn.Body, note)
		}
		for _, u := range lowered.Units {
			ir.Any(u.Body, note)
		}
	}
	declared, err := os.ReadFile("internal/ir/op.go")
	ops := regexp.MustCompile(`func \(\*(\w+)\) isOp`).FindAllSubmatch(declared, -1)
	if err != nil || ops == nil {
		t.Fatal("no ops were found: ", err)
	}
	for _, op := range ops {
		if !seen["*ir."+string(op[1])] {
			t.Errorf("no program in testdata/lowering has the op %s", op[1])
		}
	}
}
