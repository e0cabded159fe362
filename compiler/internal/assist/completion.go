package assist

import (
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// A Word is a name that can stand at a cursor.
type Word struct {
	Name   string
	Kind   string // "variable", "event", "class" and so on
	Detail string // its type
}

// AfterDot reports whether the word is the name of a member.
func (c *Cursor) AfterDot() bool { return c.field != nil }

// Words lists the members that may follow a dot; elsewhere what is in scope, innermost first.
func (c *Cursor) Words() []Word {
	if c.field != nil {
		return c.members(c.field.X)
	}
	words := append(c.inScope(c.scope), c.inScope(c.info.Globals)...)
	for _, data := range c.info.Data {
		if c.dialect.Has(dialect.BareTags) && c.passed[c.info.Globals.Own(data.Name)] {
			words = append(words, tagWords(data)...)
		}
	}
	return words
}

func (c *Cursor) inScope(scope *types.Scope) (words []Word) {
	for fenced := false; scope != nil; scope = scope.Outer {
		for _, sym := range slices.Backward(scope.Symbols) {
			inherited := scope.Outer == nil && sym.Class != nil
			predeclared := sym.Kind == types.DataSym && !sym.Pos.IsValid()
			if (c.passed[sym] || inherited || predeclared) && (!fenced || !isStorage(sym)) {
				words = append(words, c.describe(sym))
			}
		}
		fenced = fenced || scope.Fence != nil
	}
	return words
}

func (c *Cursor) members(of syntax.Expr) []Word {
	if view, ok := of.(*syntax.Field); ok && c.info.Tags[view] != nil {
		return c.describeAll(c.info.Tags[view].Fields)
	}
	if _, isOuter := of.(*syntax.Context); isOuter && c.dialect.Has(dialect.NestedCodes) {
		return c.outerWords()
	}
	t := c.info.Meant(of)
	if sym := c.info.SymbolOf(of); sym != nil && sym.Kind == types.DataSym {
		t = sym.Type
	}
	for t.Elem != nil { // the operator that leads there may be yet to be written
		t = t.Elem
	}
	switch context, isContext := of.(*syntax.Context); {
	case t.Kind == types.Data:
		return append(c.describeAll(t.Data.Fields), tagWords(t.Data)...)
	case t.Kind != types.Org:
		return nil
	case t.IsInstance():
		return c.describeAll(public(t.Class))
	case isContext && !c.info.Built[context]:
		return append(c.describeAll(t.Class.Members), c.inScope(c.scope)...)
	}
	return c.describeAll(t.Class.Members)
}

func tagWords(data *types.DataType) (words []Word) {
	for _, tag := range data.Tags {
		words = append(words, Word{tag.Name, "tag", data.Name})
	}
	return words
}

func (c *Cursor) describeAll(symbols []*types.Symbol) (words []Word) {
	for _, sym := range symbols {
		words = append(words, c.describe(sym))
	}
	return words
}

func (c *Cursor) describe(sym *types.Symbol) Word {
	if c.dialect.Has(dialect.NestedCodes) && (sym.Kind == types.FuncSym || sym.Kind == types.ClassSym) {
		return c.describeCode(sym)
	}
	switch sym.Kind {
	case types.VarSym:
		return Word{sym.Name, "variable", c.spell(sym.Type)}
	case types.PoolSym:
		return Word{sym.Name, "pool", c.spell(sym.Type)}
	case types.EventSym:
		kind := [...]string{syntax.Internal: "event", syntax.Input: "input", syntax.Output: "output"}[sym.Dir]
		return Word{sym.Name, kind, c.spell(sym.Params...)}
	case types.FuncSym:
		return Word{sym.Name, "function", c.signature(sym)}
	case types.RequestSym:
		return Word{sym.Name, "request", c.signature(sym)}
	case types.NativeSym:
		return Word{sym.Name, "native", sym.Annotation}
	case types.DataSym:
		return Word{Name: sym.Name, Kind: "data"}
	}
	if sym.Type.Class.Interface {
		return Word{Name: sym.Name, Kind: "interface"}
	}
	return Word{Name: sym.Name, Kind: "class"}
}

func (c *Cursor) signature(sym *types.Symbol) string {
	return "(" + c.spell(sym.Params...) + ") => " + c.spell(sym.Type)
}

func (c *Cursor) spell(list ...*types.Type) string {
	if len(list) == 0 {
		return types.VoidType.Spell(c.dialect)
	}
	spelt := make([]string, len(list))
	for i, t := range list {
		spelt[i] = t.Spell(c.dialect)
	}
	return strings.Join(spelt, ", ")
}
