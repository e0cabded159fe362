package resolve

import (
	"regexp"
	"strings"

	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
	"github.com/ceutui/ceutui/internal/ctext"
)

func (r *resolver) nativeDecl(d *syntax.NativeDecl) {
	if !isNative(d.Name.Text) {
		return
	}
	sym := r.native(d.Name.Text, d.Name)
	r.info.Defs[d.Name] = sym
	if d.Annotation != "" {
		sym.Annotation = d.Annotation
	}
	r.cFunctions[sym] = r.cFunctions[sym] || d.Func
	if d.Annotation == "plain" {
		r.info.PlainTypes[d.Name.Text[1:]] = true
	}
	if d.Size != nil {
		r.expr(d.Size)
	}
	if size, known := types.IntValue(d.Size); known && size == 0 {
		r.opaque[d.Name.Text[1:]] = d
	}
}

// native is the symbol of a C name, which its first mention declares.
func (r *resolver) native(text string, at *syntax.Name) *types.Symbol {
	sym := r.natives[text]
	if sym == nil {
		sym = &types.Symbol{Kind: types.NativeSym, Name: text, Pos: at.Pos(), Type: nativeType}
		r.natives[text] = sym
		r.info.Globals.Add(sym)
	}
	return sym
}

// noteMacros declares the macros that a native block defines, which may be named without an underscore.
func (r *resolver) noteMacros(code string) {
	for line := range ctext.Lines(code) {
		if words := ctext.Directive(line); len(words) > 2 && words[0] == "define" && words[2] != "(" {
			r.macros[words[1]] = true
		}
	}
}

// nativeArg checks a value handed to C.
func (r *resolver) nativeArg(x syntax.Expr, callee *types.Symbol) {
	switch t := r.value(x); {
	case r.has(dialect.OptionalAliasesPoint) && r.info.TypeOf(x).IsReference() && r.goesAsPointer(x, t, callee):
		r.imply(x, syntax.AddressOf, addressType(t))
	case r.has(dialect.ImplicitOperators) && t.Is(types.Vector, types.Org), t.Kind == types.Array && r.has(dialect.ArraysPassToC) && !r.has(dialect.CArrays):
		r.imply(x, syntax.AddressOf, addressType(t))
	case t.Is(types.Vector, types.Array) && r.has(dialect.MovingElements):
		r.Error(x, "native-argument", "C cannot take %s itself", r.spell(t)).Hint("pass the address of its elements, with `&&`")
	case t.Kind == types.Option:
		r.Error(x, "native-argument", "C cannot take the option %s", r.spell(t)).Hint("pass what it holds, with `!`")
	case t.Is(types.Void, types.Pool):
		r.Error(x, "native-argument", "C cannot take %s", r.spell(t))
	}
}

// cNumber matches the names that C and its common libraries give to numbers.
var cNumber = regexp.MustCompile(`^(char|short|int|long|unsigned|float|double|bool|byte|word|[usf]\d+|([us]?int|[US]int)\d*(_t)?|s?size_t|time_t)$`)

// isCStruct reports whether t is a C type that is not known to be a number.
func isCStruct(t *types.Type) bool { return t.Kind == types.Native && !cNumber.MatchString(t.Name) }

// goesAsPointer reports whether C takes the optional alias x, of a t, as the pointer that it holds. One of
// a number goes as the number, unless C gave the pointer in the first place and is not just printing it.
func (r *resolver) goesAsPointer(x syntax.Expr, t *types.Type, callee *types.Symbol) bool {
	prints := callee != nil && strings.HasSuffix(callee.Name, "printf")
	return isCStruct(t) || r.resources[r.info.SymbolOf(x)] && !prints
}

// namesCType reports whether calling sym builds a value. C has no other meaning for calling a type.
func (r *resolver) namesCType(sym *types.Symbol) bool {
	if sym == nil || sym.Kind != types.NativeSym || r.cFunctions[sym] {
		return false
	}
	return r.cTypes[sym.Name] || r.has(dialect.PlainTypesBuild) && r.info.PlainTypes[sym.Name[1:]]
}

// annotated resolves `(@pure) x`. On a call it stands for the function's annotation.
func (r *resolver) annotated(e *syntax.Annotated) *types.Type {
	t := r.expr(e.X)
	if !t.IsUnknown() {
		r.Error(e, "bad-cast", "`@%s` applies to C, not to %s", e.Annotation, r.spell(t))
		return invalid
	}
	if call, ok := e.X.(*syntax.Call); ok {
		r.info.Annotations[call] = e.Annotation
	}
	return t
}
