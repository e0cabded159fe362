package temporal

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/ceutui/ceutui/compiler/internal/check"
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/source"
)

var (
	ceu01, _  = dialect.Named("0.1")
	ceu010, _ = dialect.Named("0.10")
)

const testBudget = 10_000_000

func checked(t testing.TB, dialect dialect.Dialect, text string) *core.Program {
	t.Helper()
	tree, diags := syntax.Parse(&source.File{Name: "m.ceu", Text: text}, dialect)
	if diags.HasErrors() {
		t.Fatal(diags)
	}
	prog, diags := check.Check(tree)
	if diags.HasErrors() {
		t.Fatal(diags)
	}
	return prog
}

func analyseText(t testing.TB, dialect dialect.Dialect, text string) *Result {
	t.Helper()
	prog := checked(t, dialect, text)
	return Analyse(context.Background(), prog, testBudget)
}

// A verdict is a program with the witness of its first conflict, or "" when it has none.
type verdict struct{ name, text, witness string }

const atBoot = "starting the program"

func checkVerdicts(t *testing.T, dialect dialect.Dialect, prelude string, cases []verdict) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			r := analyseText(t, dialect, prelude+c.text)
			got := ""
			if len(r.Findings) > 0 {
				got = r.Findings[0].Witness.String()
			}
			if got != c.witness || r.Unsettled.IsValid() {
				t.Errorf("witness %q, want %q; findings %v; unsettled %v", got, c.witness, r.Findings, r.Unsettled)
			}
		})
	}
}

func TestOldDialect(t *testing.T) {
	checkVerdicts(t, ceu01, "input void A, B, Start; int n, m; int* p; event int e;\n", []verdict{
		{"periods of two and three", "par do loop do await A; await A; n=1; end with loop do await A; await A; await A; n=2; end end", "A, A, A, A, A, A"},
		{"different inputs", "par/and do await A; n=1; with await B; n=2; end return n;", ""},
		{"two reads", "par/and do m=n; with int k=n; end return m;", ""},
		{"a millisecond apart", "par/or do await 50ms; await 49ms; n=1; with await 100ms; n=2; end return n;", ""},
		{"a period that divides", "par/or do loop do await 10ms; n=1; end with await 100ms; n=2; end return n;", "wait 100ms"},
		{"timers of different inputs", "par/and do await A; await 1s; n=1; with await B; await 1s; n=2; end return n;", ""},
		{"a computed duration", "par/and do await (m)ms; n=1; with await 7s; n=2; end return n;", "wait 7s"},
		{"a constant in brackets has its value in the witness", "par/and do await (30)ms; n=1; with await (30)ms; n=2; end return n;", "wait 30ms"},
		{"conditions are not looked at", "par/and do if 0 then n=1; end with n=2; end return n;", atBoot},
		{"a join follows its branches", "par/or do await A; n=1; with await A; m=1; end return n+m;", ""},
		{"an emitter follows those it wakes", "par/and do await A; emit e(1); n=1; with await e; n=2; end return n;", ""},
		{"an emit beside an await", "par/and do await A; emit e(1); with await A; await e; end return 0;", "A"},
		{"two returns", "par do await B; return 1; with await B; return 2; end", "B"},
		{"the start input needs no step", "par/and do await Start; n=1; with await Start; n=2; end return n;", atBoot},
		{"a pointer may lead anywhere", "par/and do *p=1; with m=n; end return 0;", atBoot},
		{"two C functions", "par/and do _on(); with _off(); end return 0;", atBoot},
		{"declared deterministic", "deterministic _on with _off; par/and do _on(); with _off(); end return 0;", ""},
		{"pure", "pure _on; par/and do _on(); with _off(); end return 0;", ""},
		{"pure still reads its pointer", "pure _on; par/and do _on(&n); with n=1; end return 0;", atBoot},
		{"constant", "constant _K; par/and do n=_K; with _off(); end return 0;", ""},
	})
}

func TestLexicalDialects(t *testing.T) {
	const lamp = "class Lamp with var int level=0; event void lit; do every A do level=level+1; emit lit; end end\n"
	const tally = "class Tally with var int& sum; do every A do sum=sum+1; end end\n"
	checkVerdicts(t, ceu010, "input void A, B, OS_START; input int N; var int n=0; var int m=0; event void e;\n", []verdict{
		{"write and read", "par do every A do n=1; end with await B; await A; m=n; end", "B, A"},
		{"waits between inputs", "par/and do await 2s; await A; n=1; with await 3s; await A; n=2; end escape n;", "wait 3s, A"},
		{"a timer that cannot overtake", "par/or do await 1s; with await A; await 2s; par/and do n=1; with n=2; end end escape n;", ""},
		{"the start input takes no time", "par/and do await OS_START; await 1s; n=1; with await 1s; n=2; end escape n;", "wait 1s"},
		{"counted rounds", "par/and do loop i in 3 do await A; end n=1; with await A; await A; n=2; end escape n;", ""},
		{"a constant condition", "par/and do if false then n=1; end with n=2; end escape n;", ""},
		{"an abortion that prevents a write", "par/or do await A; with await A; n=1; end await B; escape n;", "A"},
		{"an abortion that a write precedes", "par/or do every A do n=1; end with await A; end await B; escape n;", "A"},
		{"an abortion of local work", "par/or do await A; with await A; var int k=1; end escape n;", ""},
		{"a write between two abortions", "par/or do await A; with await A; n=1; await B; with await A; end await B; escape n;", "A"},
		{"break against the end of a branch", "loop do par/or do await A; with await A; break; end end await B; escape 1;", "A"},
		{"watching has a fixed order", "watching 1s do every 100ms do n=n+1; end end escape n;", ""},
		{"a new await misses the emit", "par do await A; emit e; with await A; await e; n=1; end", ""},
		{"a new every does not", "par do await A; emit e; with await A; every e do n=1; end end", "A"},
		{"an abortion against an emit", "par do par/or do await A; with await e; n=1; await B; end with await A; emit e; end", "A"},
		{"an abortion of what is safe with everything", "@safe n; par/or do await A; with await A; n=1; end await B; escape 0;", ""},
		{"an every that is reached during its emit", "event void f; par do await A; emit e; with await e; emit f; with await f; every e do n=1; end end", "A"},
		{"an every in the trail that the emit has just woken", "par do await A; emit e; with await e; every e do n=1; end with await A; n=2; end", ""},
		{"a long row of conditions", "par do every e do n=1; end with loop do await A;" + strings.Repeat("if n==0 then emit e; end ", 40) + "end end", ""},
		{"a conflict at the end of one", "par do every e do end with await A;" + strings.Repeat("if n==0 then emit e; end ", 40) + "m=1; with await A; m=2; end", "A"},
		{"finalizers of two branches", "par/or do finalize with n=1; end await FOREVER; with finalize with n=2; end await FOREVER; with await B; end escape n;", "B"},
		{"a function", "function (void)=>void bump do this.n=1; end par/and do bump(); with m=n; end escape m;", atBoot},
		{"an address that is never taken", "var int k=0; var int&& p=&&k; par/and do *p=1; with n=2; end escape n;", ""},
		{"an address that is", "var int&& p=&&n; par/and do *p=1; with n=2; end escape n;", atBoot},
		{"fields of a record", "data P with var int x; var int y; end var P p=P(0,0); par/and do p.x=1; with p.y=2; end escape 0;", ""},
		{"constant indexes", "var int[2] v=[0,0]; par/and do v[0]=1; with v[1]=2; end escape 0;", ""},
		{"a computed index", "var int[2] v=[0,0]; par/and do v[m]=1; with v[1]=2; end escape 0;", atBoot},
		{"an array of organisms", lamp + "var Lamp[3] ls; par/and do ls[0].level=1; with ls[2].level=2; end escape 0;", ""},
		{"any organism of an array", lamp + "var Lamp[3] ls; par/and do ls[m].level=1; with ls[2].level=2; end escape 0;", atBoot},
		{"outputs", "output void L, R; par/and do emit L; with emit R; end escape 0;", atBoot},
		{"safe outputs", "output void L, R; @safe L with R; par/and do emit L; with emit R; end escape 0;", ""},
		{"pure and const", "native @pure _abs(); native @const _K; native _f(); par/and do n=_abs(_K); with _f(); end escape 0;", ""},
		{"organisms keep their own", lamp + "var Lamp a; var Lamp b; await FOREVER;", ""},
		{"an organism and its owner", lamp + "var Lamp a; await B; await A; escape a.level;", "B, A"},
		{"an organism that wakes its owner", lamp + "var Lamp a; await a.lit; escape a.level;", ""},
		{"aliases of one variable", tally + "var Tally a with this.sum=&n; end; var Tally b with this.sum=&n; end; await FOREVER;", "A"},
		{"aliases of two", tally + "var Tally a with this.sum=&n; end; var Tally b with this.sum=&m; end; await FOREVER;", ""},
		{"siblings in a pool", tally + "pool Tally[] all; every B do spawn Tally in all with this.sum=&n; end; end", "B, B, A"},
		{"a constructor races with no sibling", lamp + "pool Lamp[] all; every A do spawn Lamp in all with this.level=1; end; end", ""},
		{"an input with a value", "par/and do n=await N; with n=await N; end escape n;", "N"},
	})
}

func TestDoubt(t *testing.T) {
	r := analyseText(t, ceu010, `input int N; input void A; var int n=0;
		par do var int k=await N; if k==5 then await A; n=1; end with every A do n=2; end end`)
	if len(r.Findings) != 1 || r.Findings[0].Witness.Doubt != dependsOnData {
		t.Fatalf("findings %v", r.Findings)
	}
	if script := r.Findings[0].Script(); !strings.HasSuffix(script, "\nemit N 0\nemit A\n") {
		t.Errorf("script:\n%s", script)
	}
}

func TestUnreachable(t *testing.T) {
	r := analyseText(t, ceu010, `var int n=0; event void never;
		par/or do await 1s;
		with await 2s;
			n=1;
			n=2;
		with await never;
			n=3;
		end
		escape n;`)
	var lines []int32
	for _, pos := range r.Unreachable {
		lines = append(lines, pos.Line)
	}
	if !slices.Equal(lines, []int32{4, 7}) {
		t.Errorf("unreachable lines %v, want 4 and 7", lines)
	}
}

func TestANestedEmitLeavesAnAwaitToTheOuter(t *testing.T) {
	r := analyseText(t, ceu010, `input void A; event void e; output void LAMP;
		par do await A; emit e;
		with await e; emit e; escape 0;
		with await e; emit LAMP;
		end`)
	if len(r.Findings) != 1 || !r.Findings[0].Sides[1].Skipped || r.Findings[0].Sides[1].What != "emits LAMP" {
		t.Errorf("findings %v, want the output that the escape prevents", r.Findings)
	}
}

// counters has n trails that count their own input, and so 3^n states.
func counters(n int, more string) string {
	var decls, trails []string
	for i := range n {
		decls = append(decls, fmt.Sprintf("input void I%d; var int v%[1]d=0;", i))
		trails = append(trails, fmt.Sprintf("loop do await I%d; await I%[1]d; await I%[1]d; v%[1]d=1; end", i))
	}
	return strings.Join(decls, "\n") + "\npar do\n" + strings.Join(trails, "\nwith\n") + more + "\nend"
}

func TestIndependentPartsAreApart(t *testing.T) {
	r := analyseText(t, ceu010, counters(40, "\nwith every I7 do v7=2; end"))
	if r.Unsettled.IsValid() || r.States > 400 {
		t.Errorf("%d states, unsettled at %v", r.States, r.Unsettled)
	}
	if len(r.Findings) != 1 || r.Findings[0].Witness.String() != "I7, I7, I7" {
		t.Errorf("findings %v", r.Findings)
	}
}

func TestPartialPastTheBudget(t *testing.T) {
	const far = "var int n=0; par do every 1000us do n=1; end with await 10min1us; n=2; end"
	if r := analyseText(t, ceu010, far); !r.Unsettled.IsValid() || len(r.Findings)+len(r.Unreachable) > 0 {
		t.Errorf("unsettled %v, findings %v, unreachable %v", r.Unsettled, r.Findings, r.Unreachable)
	}
	// With nothing shared, the states that were not seen cannot hold a conflict.
	if r := analyseText(t, ceu010, "var int n=0; watching 10min1us do every 1000us do n=1; end end escape n;"); r.Unsettled.IsValid() {
		t.Errorf("unsettled at %v", r.Unsettled)
	}
}

func TestOneLongTrailIsSettled(t *testing.T) {
	text := "input void A; var int n=0;\n" + strings.Repeat("await A; n=n+1;\n", 5000) + "escape n;"
	if r := analyseText(t, ceu010, text); r.Unsettled.IsValid() {
		t.Errorf("unsettled at %v", r.Unsettled)
	}
}

func TestTooManyTrailsArePartial(t *testing.T) {
	r := analyseText(t, ceu010, "par do "+strings.Repeat("par do "+strings.Repeat("with ", 600)+"end with ", 20)+"end")
	if !r.Unsettled.IsValid() {
		t.Error("the analysis claims to have seen all trails")
	}
}

func TestCancelledIsPartial(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	prog := checked(t, ceu010, "var int n=0; par/and do await 1s; n=1; with await 2s; n=2; end escape n;")
	if r := Analyse(ctx, prog, testBudget); !r.Unsettled.IsValid() {
		t.Error("a cancelled analysis claims to be complete")
	}
}

func BenchmarkIndependentTrails(b *testing.B) {
	prog := checked(b, ceu010, counters(100, ""))
	for b.Loop() {
		Analyse(context.Background(), prog, testBudget)
	}
}

func BenchmarkWholeBudget(b *testing.B) {
	prog := checked(b, ceu010, "var int n=0; par do every 1000us do n=1; end with await 10min1us; n=2; with await 20min1us; n=3; end")
	for b.Loop() {
		Analyse(context.Background(), prog, testBudget)
	}
}
