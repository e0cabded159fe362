package check_test

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/compiler/internal/check"
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
	"github.com/ceutui/ceutui/compiler/source"
)

var (
	ceu01, _  = dialect.Named("0.1")
	ceu09, _  = dialect.Named("0.9")
	ceu010, _ = dialect.Named("0.10")
)

var dialects = dialect.DetectionOrder

// A sample is one program of testdata/DIALECT/*.ceu, where a line `// --- title` starts each.
// A line that ends in `// error: rule` or `// warning: rule` must get that diagnostic, and no other line any.
type sample struct {
	name    string
	dialect dialect.Dialect
	text    string
}

var marker = regexp.MustCompile(`// (error|warning): ([a-z-]+)`)

func samples(t testing.TB) []sample {
	var all []sample
	for _, dialect := range dialects {
		paths, err := filepath.Glob(filepath.Join("testdata", dialect.String(), "*.ceu"))
		if err != nil || len(paths) == 0 {
			t.Fatalf("no samples for dialect %v: %v", dialect, err)
		}
		for _, path := range paths {
			data, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			above := 0 // blank lines keep the numbers those of the file
			for chunk := range strings.SplitSeq(strings.ReplaceAll(string(data), "\r", ""), "// --- ") {
				if title, _, ok := strings.Cut(chunk, "\n"); ok {
					name := dialect.String() + "/" + filepath.Base(path) + "/" + title
					all = append(all, sample{name, dialect, strings.Repeat("\n", above) + "// " + chunk})
				}
				above += strings.Count(chunk, "\n")
			}
		}
	}
	return all
}

func parse(t testing.TB, dialect dialect.Dialect, text string) *syntax.Program {
	t.Helper()
	prog, diags := syntax.Parse(&source.File{Name: "main.ceu", Text: text}, dialect)
	if diags.HasErrors() {
		t.Fatal(diags)
	}
	return prog
}

// accept checks a program that must have no errors.
func accept(t testing.TB, dialect dialect.Dialect, text string) (*core.Program, *types.Info) {
	t.Helper()
	prog, diags := check.Check(parse(t, dialect, text))
	if diags.HasErrors() {
		t.Fatal(render(diags))
	}
	return prog, prog.Info
}

func render(diags diag.List) string {
	var out strings.Builder
	for _, d := range diags {
		out.WriteString(d.Render())
	}
	return out.String()
}

func TestSamples(t *testing.T) {
	for _, s := range samples(t) {
		t.Run(s.name, func(t *testing.T) {
			var want, got []string
			for i, line := range strings.Split(s.text, "\n") {
				for _, m := range marker.FindAllStringSubmatch(line, -1) {
					want = append(want, fmt.Sprintf("%d %s %s", i+1, m[1], m[2]))
				}
			}
			tree := parse(t, s.dialect, s.text)
			prog, diags := check.Check(tree)
			if again, _ := syntax.Parse(tree.Body.Pos().File, s.dialect); !reflect.DeepEqual(tree, again) {
				t.Error("the checker changed the tree")
			}
			for _, d := range diags {
				got = append(got, fmt.Sprintf("%d %s %s", d.Pos.Line, d.Severity, d.Rule))
			}
			if !slices.Equal(got, want) {
				t.Errorf("got  %q\nwant %q", got, want)
			}
			if !diags.HasErrors() {
				requireComplete(t, prog)
			}
		})
	}
}

// requireComplete checks what package core promises of a program without errors.
func requireComplete(t *testing.T, prog *core.Program) {
	core.Inspect(prog.Body, func(n syntax.Node) bool {
		if !isKnown(n, prog) {
			t.Errorf("%v: %T is left unresolved", n.Pos(), n)
		}
		return true
	})
}

func isKnown(n syntax.Node, prog *core.Program) bool {
	switch n := n.(type) {
	case *syntax.EmitValue, *syntax.BadExpr:
		return false
	case *core.Spawn:
		return n.Class != nil
	case *core.Finalize:
		return n.Owner != nil
	case *core.Jump:
		return n.To != nil
	case *core.Recurse:
		return n.To != nil
	case *syntax.Cast:
		return prog.Info.Written[n.Type] != nil
	case *syntax.Unary, *syntax.Binary, *syntax.Index, *syntax.Call, *syntax.Literal, *syntax.VectorLit:
		return prog.Info.TypeOf(n.(syntax.Expr)).Kind != types.Invalid
	}
	return true
}

func TestEveryRuleIsTestedAndDocumented(t *testing.T) {
	tested := map[string]bool{}
	for _, s := range samples(t) {
		for _, m := range marker.FindAllStringSubmatch(s.text, -1) {
			tested[m[2]] = true
		}
	}
	manual, err := os.ReadFile("../../../docs/diagnostics.md")
	if err != nil {
		t.Fatal(err)
	}
	reports := regexp.MustCompile(`(?:Error|Warn|Strict|report)\(.*?, "([a-z-]+)", "`)
	paths, _ := filepath.Glob("internal/*/*.go")
	rules := map[string]bool{}
	for _, path := range paths {
		code, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, m := range reports.FindAllSubmatch(code, -1) {
			rules[string(m[1])] = true
		}
	}
	if len(rules) != len(tested) {
		t.Errorf("the passes report %d rules, and the samples expect %d", len(rules), len(tested))
	}
	for rule := range rules {
		if !tested[rule] {
			t.Errorf("no sample expects %s", rule)
		}
		if !strings.Contains(string(manual), "`"+rule+"`") {
			t.Errorf("docs/diagnostics.md does not list %s", rule)
		}
	}
}

func TestDiagnosticsAreTheSameOnEveryRun(t *testing.T) {
	for _, s := range samples(t) {
		_, first := check.Check(parse(t, s.dialect, s.text))
		_, second := check.Check(parse(t, s.dialect, s.text))
		if render(first) != render(second) {
			t.Errorf("%s:\n%s\nthen\n%s", s.name, render(first), render(second))
		}
	}
}

func TestHintsAndNotes(t *testing.T) {
	for _, c := range []struct {
		text, hint string
		noteLine   int32
	}{
		{"var int speed = 1;\nescape sped;", "did you mean `speed`?", 0},
		{"input void BUTTON;\nawait BUTON;", "did you mean `BUTTON`?", 0},
		{"class Lamp with var int level; do end\nvar Lamp l;\nescape l.levl;", "did you mean `level`?", 0},
		{"class Lamp with do end\nspawn Lanp;", "did you mean `Lamp`?", 0},
		{"var int n;\nclass Lamp with do\nn = 1;\nend", "pass it in a field of `Lamp`", 1},
		{"var int n = 0;\nvar int&& p = &&n;\nawait 1s;\nescape *p;", "use an alias, `int&`", 3},
		{"class Lamp with var int n; do end\nvar Lamp l;\nvar Lamp&& p = &&l;\nawait 1s;\nescape p:n;", "`watching *p do ... end`", 4},
		{"var _point p;\nawait 1s;\nescape p.x;", "`native @plain _point;`", 2},
		{"interface Lit with\nvar int level;\nend\nclass Rock with do end\nvar Rock r;\nvar Lit&& l = &&r;", "write `interface Lit;`", 2},
	} {
		_, diags := check.Check(parse(t, ceu010, c.text))
		if len(diags) != 1 || !strings.Contains(diags[0].Hint, c.hint) {
			t.Errorf("want one diagnostic with the hint %q, got\n%s", c.hint, render(diags))
		} else if notes := diags[0].Notes; c.noteLine > 0 && (len(notes) != 1 || notes[0].Pos.Line != c.noteLine) {
			t.Errorf("want a note at line %d, got\n%s", c.noteLine, render(diags))
		}
	}
}

// FuzzCheck also feeds the checker the partial trees that the parser returns after errors.
func FuzzCheck(f *testing.F) {
	for _, s := range samples(f) {
		f.Add(strings.TrimSpace(s.text), uint8(slices.Index(dialects, s.dialect)))
	}
	f.Fuzz(func(t *testing.T, text string, dialect uint8) {
		if strings.Contains(text, "include") {
			t.Skip("it would read files")
		}
		tree, parsed := syntax.Parse(&source.File{Name: "main.ceu", Text: text}, dialects[int(dialect)%len(dialects)])
		if parsed.HasErrors() {
			check.Resolve(tree)
		} else if prog, diags := check.Check(tree); !diags.HasErrors() {
			requireComplete(t, prog)
		}
	})
}

func BenchmarkCheck(b *testing.B) {
	for _, classes := range []int{100, 1000} {
		prog := parse(b, ceu010, manyClasses(classes))
		b.Run(fmt.Sprint(classes, "classes"), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, diags := check.Check(prog); diags.HasErrors() {
					b.Fatal(diags)
				}
			}
		})
	}
}

// BenchmarkPointers sets many pointers after a wait, and uses them only after that.
func BenchmarkPointers(b *testing.B) {
	for _, n := range []int{1000, 10000} {
		var declare, set, use strings.Builder
		for i := range n {
			fmt.Fprintf(&declare, "var int&& p%d;\n", i)
			fmt.Fprintf(&set, "p%d = &&x;\n", i)
			fmt.Fprintf(&use, "x = *p%d;\n", i)
		}
		prog := parse(b, ceu010, "var int x;\n"+declare.String()+"await 1s;\n"+set.String()+use.String())
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for b.Loop() {
				if _, diags := check.Check(prog); len(diags) > 0 {
					b.Fatal(diags)
				}
			}
		})
	}
}

func manyClasses(n int) string {
	var text strings.Builder
	text.WriteString("input int KEY;\ninterface Counter with var int count; function (void)=>int twice; end\n")
	for i := range n {
		fmt.Fprintf(&text, `class C%d with interface Counter; do
    function (void)=>int twice do return 2 * count; end
    every k in KEY do if k > %[1]d then count = count + k; end end
end
var C%[1]d c%[1]d;
var Counter&& p%[1]d = &&c%[1]d;
`, i)
	}
	return text.String()
}
