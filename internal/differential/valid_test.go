package differential

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ceutui/ceutui/compiler"
	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/internal/testenv"
	"github.com/ceutui/ceutui/runtime"
)

var statementCount = flag.Int("statements", 300, "how many random statements to compile in each dialect")

var spellings = map[string][]string{
	"0.10": {"PTR=&&", "ADDR=&&", "BIND=&"},
	"0.9":  {"PTR=*", "ADDR=&", "BIND="},
}

// What gcc only warns of before release 14 is an error, and C++ is clang's, which permits less.
var strictCompilers = [][]string{
	{"cc", "-std=gnu11", "-Werror=int-conversion", "-Werror=incompatible-pointer-types", "-Werror=implicit-function-declaration"},
	{"clang", "-x", "c++", "-std=gnu++11", "-w", "-ferror-limit=0"},
}

// check writes a program with each statement on a line of its own, from line 2.
func check(t *testing.T, path, dialect string, statements []string) (*compiler.Program, diag.List) {
	declarations := "declarations.ceu"
	if spellings[dialect] == nil {
		declarations = "modern_declarations.ceu"
	}
	text := "#include \"" + declarations + "\"\n" + strings.Join(statements, "\n") + "\nescape 0;\n"
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return compiler.Check(path, compiler.Options{Dialect: dialect, Defines: spellings[dialect], IncludeDirs: []string{"testdata"}})
}

// accepted drops statements until `check` refuses none.
func accepted(t *testing.T, path, dialect string, statements []string) []string {
	for {
		program, problems := check(t, path, dialect, statements)
		if !problems.HasErrors() {
			return statements
		}
		before := len(statements)
		for _, problem := range problems {
			at := int(problem.Pos.Line) - 2
			if problem.Severity == diag.Error && problem.Pos.File == program.Files()[0] && at >= 0 && at < before {
				statements[at] = ""
			}
		}
		if statements = slices.DeleteFunc(statements, func(s string) bool { return s == "" }); len(statements) == before {
			t.Fatal(problems, statements)
		}
	}
}

// randomStatements tries a few at a time, since `check` stops after so many errors.
func randomStatements(t *testing.T, r *rand.Rand, path, dialect, kind string) (kept []string) {
	const batch, mostTries = 20, 40
	for tried := 0; len(kept) < *statementCount; tried += batch {
		if tried > mostTries**statementCount {
			t.Fatalf("only %d of %d statements are accepted", len(kept), tried)
		}
		statements := make([]string, batch)
		for i := range statements {
			statements[i] = expand(r, kind, 1+r.IntN(4))
		}
		kept = append(kept, accepted(t, path, dialect, statements)...)
	}
	return accepted(t, path, dialect, kept)
}

func TestAcceptedProgramsAreValidC(t *testing.T) {
	for dialect, kinds := range map[string][]string{"0.10": {"statement", "wild"}, "0.9": {"statement", "wild"}, "0.30": {"modern"}} {
		for _, kind := range kinds {
			t.Run(dialect+"/"+kind, func(t *testing.T) {
				t.Parallel()
				path := filepath.Join(t.TempDir(), "random.ceu")
				program, _ := check(t, path, dialect, randomStatements(t, rand.New(rand.NewPCG(*firstSeed, 0)), path, dialect, kind))
				wantValidC(t, program.Generate(compiler.Target{}))
				wantValidC(t, program.Generate(compiler.Target{Debug: true}))
			})
		}
	}
}

func wantValidC(t *testing.T, out *compiler.Output) {
	c := filepath.Join(t.TempDir(), "program.c")
	if err := runtime.Export(out, c); err != nil {
		t.Fatal(err)
	}
	for _, command := range strictCompilers {
		args := slices.Concat(command[1:], []string{"-fsyntax-only", "-Itestdata", c})
		if printed, err := exec.Command(testenv.Need(t, command[0]), args...).CombinedOutput(); err != nil {
			t.Errorf("%s, debug %t: %s", command[0], out.Debug, blame(out, string(printed)))
		}
	}
}

// blame lists the statements that a compiler refused.
func blame(out *compiler.Output, printed string) string {
	var text strings.Builder
	for _, problem := range runtime.CErrors(out, printed) {
		fmt.Fprintf(&text, "\n%s\n    %s", problem.Pos.File.Line(int(problem.Pos.Line)), problem.Message)
	}
	if text.Len() == 0 {
		return printed
	}
	return text.String()
}
