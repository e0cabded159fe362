package check_test

import (
	"slices"
	"testing"

	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// find lists the nodes of one kind, in source order.
func find[N syntax.Node](prog *core.Program) []N {
	var found []N
	core.Inspect(prog.Body, func(n syntax.Node) bool {
		if match, ok := n.(N); ok {
			found = append(found, match)
		}
		return true
	})
	return found
}

func operators(prog *core.Program) []syntax.UnaryOp {
	var ops []syntax.UnaryOp
	for _, u := range find[*syntax.Unary](prog) {
		ops = append(ops, u.Op)
	}
	return ops
}

func TestArraysAndVectors(t *testing.T) {
	for _, c := range []struct {
		dialect dialect.Dialect
		text    string
		want    types.Kind
	}{
		{ceu010, "var int[4] v;", types.Vector},
		{ceu010, "var _int[4] v;", types.Array},
		{ceu010, "var _void&&[4] v;", types.Array},
		{ceu010, "class A with do end var A[4] v;", types.Array},
		{ceu010, "class A with do end pool A[4] v;", types.Pool},
		{ceu01, "int[4] v; return 0;", types.Array},
		{ceu09, "var int[4] v; v[0] = 1;", types.Array},
		{ceu09, "native @nohold _fill(); var char[4] v; _fill(v);", types.Array},
		{ceu09, "var int[4] v; v[0] = 1; escape $v;", types.Vector},
		{ceu09, "var int[4] v; v = [1];", types.Vector},
		{ceu09, "var int[4] v; var int[]& w = v;", types.Vector},
		{ceu09, "var int[4] v; var int[] w = [1] .. v;", types.Vector},
		{ceu09, "interface I with var int[4] v; end class A with var int[4] v; do v = [1]; end", types.Vector},
	} {
		prog, _ := accept(t, c.dialect, c.text)
		for _, d := range find[*core.Var](prog) {
			if got := d.Symbol.Type.Kind; d.Symbol.Name == "v" && got != c.want {
				t.Errorf("%v: %s: kind %d, want %d", c.dialect, c.text, got, c.want)
			}
		}
	}
}

func TestImplicitOperators(t *testing.T) {
	const list = "data L with tag END (); or tag ITEM (L rest); end pool L[] l; "
	for text, want := range map[string][]syntax.UnaryOp{
		"var int x; var int& a; a = x; a = 2;":                           {syntax.AliasOf},
		"var int x; var int& a; if x then a = x; else a = x; end a = 2;": {syntax.AliasOf, syntax.AliasOf},
		"var int x; var int&? a = x; a = a + 1;":                         {syntax.AliasOf, syntax.Unwrap, syntax.Unwrap},
		"function (int& a)=>int& f do return a; end var int x; f(x);":    {syntax.AliasOf, syntax.AliasOf},
		"class A with do end var A*? a = spawn A; watching a do end":     {syntax.Deref, syntax.Unwrap},
		list + "traverse n in l do traverse n:ITEM.rest; end":            {syntax.AddressOf, syntax.AddressOf, syntax.Deref},
	} {
		if prog, _ := accept(t, ceu09, text); !slices.Equal(operators(prog), want) {
			t.Errorf("%s: operators %v, want %v", text, operators(prog), want)
		}
	}
}

func TestArgumentsFillFields(t *testing.T) {
	prog, info := accept(t, ceu09, `
		class Lamp with var int pin; event void off; var int& level; do end
		var int level = 0;
		do Lamp(13, this.level);`)
	ctor := prog.Body.Stmts[2].(*core.Block).Stmts[0].(*core.Var).Ctor
	lamp := info.Classes[0]
	for i, name := range []string{"pin", "level"} {
		if target := ctor.Stmts[i].(*core.Assign).Target; info.SymbolOf(target) != lamp.Member(name) {
			t.Errorf("argument %d does not set %s", i, name)
		}
	}
	if got := info.SymbolOf(ctor.Stmts[1].(*core.Assign).Value.(*syntax.Unary).X); got.Class != info.Main {
		t.Errorf("`this` in an argument is a %s, want the caller", got.Class.Name)
	}
}

func TestPreMovesBeforeItsStatement(t *testing.T) {
	prog, _ := accept(t, ceu010, "var int a;\nclass A with do\npre do var int b;\npre do var int c; end end\nend\nescape b + c;")
	var lines []int32
	for _, s := range prog.Body.Stmts {
		lines = append(lines, s.Pos().Line)
	}
	if want := []int32{1, 3, 4, 2, 6}; !slices.Equal(lines, want) {
		t.Errorf("statements of lines %v, want %v", lines, want)
	}
}

func TestFinalizedBlocks(t *testing.T) {
	prog, _ := accept(t, ceu010, `do
		var _FILE&? f;
		do
			var int n;
			do
				finalize f = &_open(); with end
				_watch(&&n) finalize with end;
				finalize with end
			end
		end
	end`)
	blocks := find[*core.Block](prog)[1:]
	for i, s := range find[*core.Finalize](prog) {
		if s.Owner != blocks[i] {
			t.Errorf("finalizer %d belongs to the block at %v, want %v", i, s.Owner.Pos(), blocks[i].Pos())
		}
	}
}

func TestGlobalIsTheMainProgramsVariable(t *testing.T) {
	prog, info := accept(t, ceu010, "interface Global with var int n; end class A with do global:n = 1; end var int n;")
	declared := find[*core.Var](prog)[0].Symbol
	if used := info.SymbolOf(find[*syntax.Field](prog)[0]); used != declared || info.Main.Member("n") != declared {
		t.Error("global:n is not the main program's n")
	}
}

func TestEveryImplementerHasItsOwnMembers(t *testing.T) {
	const n = 300 // more than one byte can number
	prog, info := accept(t, ceu010, manyClasses(n))
	counter := info.Classes[0]
	if len(counter.Implementers) != n {
		t.Fatalf("%d implementers, want %d", len(counter.Implementers), n)
	}
	for _, class := range counter.Implementers {
		if fn := class.Member("twice"); fn.Class != class || prog.Funcs[fn] != prog.Classes[class].Body.Stmts[0] {
			t.Errorf("%s has another class's function", class.Name)
		}
	}
}
