package syntax

import (
	"fmt"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/compiler/internal/cpp"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/source"
)

var (
	ceu01, _  = dialect.Named("0.1")
	ceu09, _  = dialect.Named("0.9")
	ceu010, _ = dialect.Named("0.10")
)

var dialects = dialect.DetectionOrder

func parse(text string, d dialect.Dialect) (*Program, diag.List) {
	return Parse(&source.File{Name: "m.ceu", Text: text}, d)
}

// outline prints a tree without places and empty parts, and counts its nodes.
func outline(v reflect.Value, nodes *int) string {
	var parts []string
	switch v.Kind() {
	case reflect.Interface:
		return outline(v.Elem(), nodes)
	case reflect.Pointer:
		if _, isNode := v.Interface().(Node); isNode {
			*nodes++
		}
		switch n := v.Interface().(type) {
		case *Name:
			return n.Text
		case *Literal:
			return n.Text
		}
		return outline(v.Elem(), nodes)
	case reflect.Slice:
		for i := range v.Len() {
			parts = append(parts, outline(v.Index(i), nodes))
		}
		return "[" + strings.Join(parts, " ") + "]"
	case reflect.Struct:
		for i := range v.NumField() {
			if field := v.Field(i); !field.IsZero() && !strings.HasSuffix(field.Type().Name(), "At") && field.Type().Name() != "Pos" {
				parts = append(parts, outline(field, nodes))
			}
		}
		return v.Type().Name() + "(" + strings.Join(parts, " ") + ")"
	}
	return fmt.Sprint(v.Interface())
}

func shape(text string, d dialect.Dialect) string {
	program, diags := parse(text, d)
	if len(diags) > 0 {
		return diags.Error()
	}
	return strings.Trim(outline(reflect.ValueOf(program.Body.Stmts), new(int)), "[]")
}

var shapes = map[string]string{
	"x = 1 + 2 * 3 - 4;":                  "Assign([x] Binary(- Binary(+ 1 Binary(* 2 3)) 4))",
	"x = a & 1 == 0 or b and c;":          "Assign([x] Binary(|| Binary(== Binary(& a 1) 0) Binary(&& b c)))",
	"x = (_t&&) p!:end;":                  "Assign([x] Cast(Type(_t [Modifier()]) Field(Unary(4 Unary(10 p)) end)))",
	"x = (_A * 2) + sizeof(_t);":          "Assign([x] Binary(+ Binary(* _A 2) Sizeof(Type(_t))))",
	"v = [1] .. w .. \"s\";":              `Assign([v] Binary(.. Binary(.. VectorLit([1]) w) "s"))`,
	"(a, b) = await KEY until a;":         "Assign([a b] Await(KEY a))",
	"await 1min30s; await (n)ms;":         "Await(Duration(90000000)) Await(Duration(n 1000))",
	"emit e => (1, 2); emit E => (1)+2;":  "Emit(e [1 2]) Emit(E [Binary(+ 1 2)])",
	"x = (call/rec READ => 1);":           "Assign([x] Emit(true true READ [1]))",
	"var int[2]& v, w := 1;":              "VarDecl(Type(int [Modifier(3 2) Modifier(1)]) v) VarDecl(Type(int [Modifier(3 2) Modifier(1)]) w Assign([w] true 1))",
	"l = new L.CONS(1, L.NIL());":         "Assign([l] New(Call(Field(L CONS) [1 Call(Field(L NIL))])))",
	"if a then else/if b then else end":   "If(a Block() Block([If(b Block() Block())]))",
	"loop/9 i in n do continue; end":      "Loop(9 i n Block([Continue()]))",
	"every (a, b) in KEY do end":          "Every([a b] KEY Block())",
	"watching x in *p do end":             "Watching([x] Unary(4 p) Block())",
	"_f() finalize with end;":             "Finalize(CallStmt(Call(_f)) Block())",
	"spawn T in ts with end; do T;":       "Spawn(T ts Block()) DoOrg(T)",
	"kill *t => 1; request R => 2;":       "Kill(Unary(4 t) 1) Request(R [2])",
	"pre do atomic do end end":            "Pre(Block([Atomic(Block())]))",
	"interrupt [2] do end":                "Interrupt([2] Block())",
	"async/thread (a) do sync do end end": "Thread([a] Block([Sync(Block())]))",
	"pause/if e do async do end end":      "Pause(e Block([Async(Block())]))",
	"native @pure _f(), _t = 4;":          "NativeDecl(pure _f true) NativeDecl(pure _t 4)",
	"@safe A with _f, b; { x++; }":        "SafeDecl(A [_f b]) RawStmt( x++; )",
	"native/pre do ##include <a.h> end":   "NativeBlock(true  #include <a.h> )",
	"escape 1; native do end":             "Escape(1) NativeBlock( )",
	"[[f(@a+1, '@', @p:x+@v[0])]]":        "Lua([f( , '@',  + )] [Binary(+ a 1) Field(Unary(4 p) x) Index(v 0)])",
	"x = [[t[1]]];":                       "Assign([x] Lua([t[1]]))",

	"function @rec (@hold int a)=>void f do return; end":         "FuncDecl(true [Param(true Type(int) a)] Type(void) f Block([Return()]))",
	"input/output [2] (int)=>int R; output (int,u8) O;":          "RequestDecl(1 2 [Param(Type(int))] Type(int) R) EventDecl(2 [Type(int) Type(u8)] O)",
	"class T with interface I; event void e; do end":             "ClassDecl(T [Implements(I) EventDecl(e)] Block())",
	"traverse n in [3] with var int d; end do traverse/1 n; end": "Traverse(n 3 [VarDecl(Type(int) d)] Block([Recurse(1 n)]))",
	"data L with tag NIL; or tag ONE with var int v; end end":    "DataDecl(L [TagDecl(NIL) TagDecl(ONE [VarDecl(Type(int) v)])])",
}

func TestShapes(t *testing.T) {
	for text, want := range shapes {
		if got := shape(text, ceu010); got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

var olderSpellings = []struct {
	dialect     dialect.Dialect
	old, modern string
}{
	{ceu09, "var int* p = &x;", "var int&& p = &&x;"},
	{ceu09, "loop i, 3 do end", "loop i in 3 do end"},
	{ceu09, "native constant _A; native nohold _f(); safe _f with _g;", "native @const _A; native @nohold _f(); @safe _f with _g;"},
	{ceu09, "p = new T in ts; x = do end", "p = spawn T in ts; x = do end;"},
	{ceu09, "data L with tag NIL (); or tag C (int h, L t); end", "data L with tag NIL; or tag C with var int h; var L t; end end"},
	{ceu01, "int v = 1; _t* p; u8[2] b; return v;", "var int v = 1; var _t&& p; var u8[2] b; escape v;"},
	{ceu01, "x = !a && p->b || <int>c & 1 == d;", "x = not a and p:b or (int)c & (1 == d);"},
	{ceu01, "emit E(1); emit E = 2; await(t); await forever;", "emit E => 1; emit E => 2; await (t)us; await FOREVER;"},
	{ceu01, "x = set do return sizeof<int>; end; y = do return 1; end", "x = do escape sizeof(int); end; y = do escape 1; end;"},
	{ceu01, "if a then nothing; elseif b then nothing; end", "if a then nothing; else/if b then nothing; end"},
	{ceu01, "event void e; loop i, 2 do nothing; end", "event void e; loop i in 2 do nothing; end"},
	{ceu01, "pure _f; constant _A; deterministic _a, _b, _c;", "native @pure _f(); native @const _A; @safe _a with _b, _c; @safe _b with _c;"},
	{ceu01, "C do\n#ifdef A\n#endif\nend", "native do\n##ifdef A\n##endif\nend"},
}

func TestOlderSpellingsGiveTheSameTree(t *testing.T) {
	for _, c := range olderSpellings {
		if got, want := shape(c.old, c.dialect), shape(c.modern, ceu010); got != want || strings.Contains(got, "error") {
			t.Errorf("%s\n got %s\nwant %s", c.old, got, want)
		}
	}
}

func TestEventCanNameAVariableIn01(t *testing.T) {
	const want = "VarDecl(Type(_t) event) Assign([Field(event kind)] 1)"
	if got := shape("_t event; event.kind = 1;", ceu01); got != want {
		t.Errorf("got %s", got)
	}
}

// A line of the sources that ends in `// ERROR text` must get one error, which mentions the text.
func TestErrors(t *testing.T) {
	for _, d := range dialects {
		paths, _ := filepath.Glob("testdata/*-" + d.String() + ".ceu")
		for _, path := range paths {
			file, err := source.Read(path)
			if err != nil {
				t.Fatal(err)
			}
			_, diags := Parse(file, d)
			said := map[int]string{}
			for _, e := range diags {
				said[int(e.Pos.Line)] += fmt.Sprint(e.Message, " ", e.Hint, e.Notes)
			}
			for i, line := range strings.Split(file.Text, "\n") {
				_, want, marked := strings.Cut(line, "// ERROR ")
				if got := said[i+1]; marked != (got != "") || !strings.Contains(got, want) {
					t.Errorf("%s:%d: got %q, want %q", path, i+1, got, want)
				}
			}
		}
	}
}

func TestNestingIsLimited(t *testing.T) {
	nested := func(n int) []string {
		r := func(text string) string { return strings.Repeat(text, n) }
		return []string{
			r("do ") + r("end "), "x = " + r("(") + "1" + r(")") + ";", "x = " + r("-") + "1;", "x = 1" + r("+1") + ";",
			"x = a" + r(".b") + ";", "x = a" + r(" .. b") + ";", "if a then " + r("else/if a then ") + "end",
			"x = " + r("L(") + r(")") + ";", "var int" + r("&& ") + "p;", "x = " + r("(int)") + "1;", "par do " + r("with ") + "end",
		}
	}
	for _, text := range nested(maxNesting - 10) {
		if _, diags := parse(text, ceu010); len(diags) > 0 {
			t.Errorf("%.30s: %v", text, diags)
		}
	}
	chainOfChains := "x = " + strings.Repeat("(", 40) + "1" + strings.Repeat(strings.Repeat("+1", 40)+")", 40) + ";"
	for _, text := range append(nested(20*maxNesting), chainOfChains) {
		if _, diags := parse(text, ceu010); len(diags) != 1 || diags[0].Rule != "limit" {
			t.Errorf("%.30s: %v", text, diags)
		}
	}
}

func TestOtherGenerations(t *testing.T) {
	for program, want := range map[string]string{
		"code/await Blink (none) -> NEVER do end": "modern code/await", "input  none A;": "modern input none", "do/outer end": "modern do/outer",
		"var int code; // code/await": "", "spawn do end": "", "emit e => 1;": "older =>",
		"C do\n/* note */ end\nvar int v;": "2013 C do", "C _f();\nvar int v;": "2013 C _f", "C do\n/* note */ end\nint v;": "",
	} {
		text, _ := cpp.Run(&source.File{Text: program}, cpp.Options{CBlocks: true})
		got := ""
		signs := Generations(text)
		for name, found := range map[string]*Sighting{"older": signs.Older, "modern": signs.Modern, "2013": signs.Of2013} {
			if found != nil {
				got += name + " " + found.Spelling
			}
		}
		if got != want {
			t.Errorf("%s: got %q", program, got)
		}
	}
}

// FuzzParse also checks that Inspect reaches every node.
func FuzzParse(f *testing.F) {
	for text := range shapes {
		f.Add(text)
	}
	for text := range modernShapes {
		f.Add(text)
	}
	for _, c := range olderSpellings {
		f.Add(c.old)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, d := range dialects {
			program, diags := parse(text, d)
			nodes, visited := 0, 0
			outline(reflect.ValueOf(program.Body), &nodes)
			Inspect(program.Body, func(n Node) bool {
				visited++
				if _, bad := n.(*BadExpr); !n.Pos().IsValid() || !n.End().IsValid() || bad && !diags.HasErrors() {
					t.Fatalf("%v: %T at %v", d, n, n.Pos())
				}
				return true
			})
			if visited != nodes {
				t.Fatalf("%v: Inspect visited %d of %d nodes", d, visited, nodes)
			}
		}
	})
}

func TestSpans(t *testing.T) {
	const text = "#define TWO 2\nvar int&& p = (a + b) * -f(TWO, q:x)!, r; await 1s500ms; par do with end"
	program, diags := parse(text, ceu010)
	if len(diags) > 0 {
		t.Fatal(diags)
	}
	var got []string
	Inspect(program.Body.Stmts[0], func(n Node) bool {
		got = append(got, n.Pos().File.Line(2)[n.Pos().Col-1:n.End().Col-1])
		return true
	})
	for _, s := range program.Body.Stmts[2:] {
		got = append(got, s.Pos().File.Line(2)[s.Pos().Col-1:s.End().Col-1])
	}
	want := []string{
		"var int&& p = (a + b) * -f(TWO, q:x)!", "int&&", "p", "var int&& p = (a + b) * -f(TWO, q:x)!", "p",
		"(a + b) * -f(TWO, q:x)!", "a + b", "a", "b", "-f(TWO, q:x)!", "f(TWO, q:x)!", "f(TWO, q:x)", "f", "TWO", "q:x", "q:", "q", "x",
		"await 1s500ms", "par do with end",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

func TestEveryNodeHasALength(t *testing.T) {
	for text := range shapes {
		program, _ := parse(text, ceu010)
		Inspect(program.Body, func(n Node) bool {
			if _, mayBeEmpty := n.(*Block); !mayBeEmpty && n.End().Col <= n.Pos().Col {
				t.Errorf("%s: %T spans %v to %v", text, n, n.Pos(), n.End())
			}
			return true
		})
	}
}
