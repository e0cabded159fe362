package syntax

import (
	"slices"
	"strings"
	"testing"

	"github.com/ceutui/ceutui/compiler/internal/dialect"
)

var (
	ceu020, _ = dialect.Named("0.20")
	ceu040, _ = dialect.Named("0.40")
)

var modernShapes = map[string]string{
	"var&?[4*] Shape.Box&& b;":                              "VarDecl(Type(Shape.Box [Modifier() Modifier(3 4 true) Modifier(1) Modifier(2)]) b)",
	"var on/off lit = off;":                                 "VarDecl(Type(on/off) lit Assign([lit] false))",
	"event& (int, u8) e = &f;":                              "EventDecl([Type(int) Type(u8)] e Assign([e] Unary(6 f)) true)",
	"output (int v, &int r) ASK do end":                     "OutputDecl([Param(Type(int) v) Param(Type(int [Modifier(1)]) r)] ASK Block())",
	"code/await Go (var int n) -> (event none e) -> NEVER;": "CodeDecl(true Go [VarDecl(Type(int) n)] [EventDecl(e)])",
	"data Aa.Bb as 2 with var int x = 1; end":               "DataDef(Aa.Bb 2 [VarDecl(Type(int) x Assign([x] 1))])",
	"do/out (a, b) escape/out; end":                         "Do(out View([a b]) Block([Escape(out)]))",
	"do (a, b) = await e; end":                              "Do(Block([Assign([a b] Await(e))]))",
	"loop/9 i in ]0 <- n[, 2 do break/i; end":               "RangeLoop(9 i n 0 2 true true true Block([Break(i)]))",
	"loop i in [0 -> v[1][ do end":                          "RangeLoop(i 0 Index(v 1) true Block())",
	"loop b in birds do end":                                "PoolLoop([b] birds Block())",
	"every (_, v) in E do end":                              "Every([Blank() v] E Block())",
	"watching 1s, Go(_), x!.e do end":                       "WatchAny([Duration(1000000) Call(Go [Blank()] watching) Field(Unary(10 x) e)] Block())",
	"x = spawn/dynamic Go(Aa.Bb([1] .. v)) in p;":           "Assign([x] SpawnCode(Call(Go [Call(Aa.Bb [Binary(.. VectorLit([1]) v)])] spawn dynamic) p))",
	"x = 1 + call/recursive me!.Size();":                    "Assign([x] Binary(+ 1 Call(Field(Unary(10 me) Size) true call)))",
	"emit box.e(1, _);":                                     "Emit(Field(box e) [1 Blank()])",
	"kill b(1);":                                            "Kill(b 1)",
	"x = &&v[0] as _char&&;":                                "Assign([x] Cast(Type(_char [Modifier()]) Unary(5 Index(v 0))))",
	"x = {f(@a.b + c, '@@', @(1 + 2))};":                    "Assign([x] RawExpr(f( [Insert(Field(a b)  + c, '@', ) Insert(Binary(+ 1 2) ))]))",
	"do _f(&&a); finalize (a) with pause with end":          "Finalize(CallStmt(Call(_f [Unary(5 a)])) Block() [a] Block())",
	"var&? _t r = &_open() finalize with end":               "VarDecl(Type(_t [Modifier(1) Modifier(2)]) r) Finalize(Assign([r] Unary(6 Call(_open))) Block())",
}

func TestModernShapes(t *testing.T) {
	for text, want := range modernShapes {
		if got := shape(text, ceu040); got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestTheSpellingsOf020GiveTheSameTree(t *testing.T) {
	for old, later := range map[string]string{
		"vector&[3] int v;": "var&[3] int v;",
		"var int a, b;":     "var int a; var int b;",
		"code/await/dynamic Go (dynamic var& Aa a) -> FOREVER;": "code/await/dynamic Go (var&/dynamic Aa a) -> NEVER;",
		"input void A;": "input none A;",
	} {
		if got, want := shape(old, ceu020), shape(later, ceu040); got != want {
			t.Errorf("%s\n got %s\nwant %s", old, got, want)
		}
	}
}

func TestTheModernParserGoesOnAfterAnError(t *testing.T) {
	program, diags := parse("var int[2] v;\nloop i in [0 -> do\n await 1s;\nend\nx = a + b as int;\nasync do end\nescape 1;", ceu040)
	var lines []int32
	for _, d := range diags {
		lines = append(lines, d.Pos.Line)
	}
	if _, ok := program.Body.Stmts[len(program.Body.Stmts)-1].(*Escape); !ok || !slices.Equal(lines, []int32{1, 2, 5, 6}) {
		t.Errorf("the last statement is kept: %v; errors: %v", ok, diags)
	}
}

func TestModernNestingIsLimited(t *testing.T) {
	for _, open := range []string{"Aa(", "[", "{@(", "val Aa(", "call _f("} {
		if _, diags := parse("x = "+strings.Repeat(open, 5000)+strings.Repeat(")}", 5000), ceu040); !diags.HasErrors() {
			t.Errorf("%s was accepted", open)
		}
	}
}
