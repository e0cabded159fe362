package assist

import (
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// Since Céu 0.20 the body of a code sees the variables around it only through `outer`.

func isStorage(sym *types.Symbol) bool {
	return sym.Kind == types.VarSym || sym.Kind == types.PoolSym || sym.Kind == types.EventSym && sym.Dir == syntax.Internal
}

// outerWords lists what may follow `outer.`.
func (c *Cursor) outerWords() (words []Word) {
	var outside *types.Scope
	for scope := c.scope; scope != nil; scope = scope.Outer {
		if _, isCode := scope.Fence.(*syntax.CodeDecl); isCode || scope.Fence != nil && outside == nil {
			if outside = scope.Outer; isCode {
				break
			}
		}
	}
	for ; outside != nil; outside = outside.Outer {
		for _, sym := range slices.Backward(outside.Symbols) {
			if c.passed[sym] && isStorage(sym) {
				words = append(words, c.describe(sym))
			}
		}
	}
	return words
}

// public is what can be reached through an instance.
func public(class *types.Class) []*types.Symbol {
	fields := class.Members[min(class.Code.Params, len(class.Members)):]
	return slices.DeleteFunc(slices.Concat(fields, class.Code.Methods), func(sym *types.Symbol) bool { return sym.Generated })
}

func (c *Cursor) describeCode(sym *types.Symbol) Word {
	if sym.Kind == types.FuncSym {
		return Word{sym.Name, "code/tight", "(" + c.spell(sym.Params...) + ") -> " + c.spell(sym.Type)}
	}
	class := sym.Type.Class
	var params []string
	for _, param := range class.Members[:min(class.Code.Params, len(class.Members))] {
		params = append(params, param.Name)
	}
	result := "NEVER"
	if !class.Code.Endless && class.Result != nil {
		result = c.spell(class.Result)
	}
	return Word{sym.Name, "code/await", "(" + strings.Join(params, ", ") + ") -> " + result}
}
