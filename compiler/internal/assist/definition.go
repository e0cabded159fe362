package assist

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/ceutui/ceutui/compiler/internal/cpp"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
	"github.com/ceutui/ceutui/compiler/source"
)

// Definition finds where the word is declared. For a C name that is its first mention in a native block, if there is one.
func (c *Cursor) Definition() (source.Pos, bool) {
	var sym *types.Symbol
	switch n := c.touched.(type) {
	case *syntax.Name:
		if tag := c.info.TagNames[n]; tag != nil {
			return tag.Pos, true
		}
		sym = c.info.Symbol(n)
	case *syntax.Type:
		if sym = c.info.TypeNames[n]; sym == nil {
			sym = &types.Symbol{Kind: types.NativeSym, Name: n.Name}
			if declared := c.info.Globals.Own(n.Name); declared != nil {
				sym = declared
			}
		}
	}
	if sym == nil {
		return source.Pos{}, false
	}
	if sym.Kind == types.NativeSym {
		if pos, ok := c.findInC(sym.Name); ok {
			return pos, true
		}
	}
	return sym.Pos, sym.Pos.IsValid()
}

func (c *Cursor) findInC(native string) (source.Pos, bool) {
	name, isNative := strings.CutPrefix(native, "_")
	if !isNative || name == "" || cpp.WordLength(name) < len(name) {
		return source.Pos{}, false
	}
	word := regexp.MustCompile(`\b` + name + `\b`)
	for _, block := range c.c {
		pos := block.CodePos
		for range strings.Count(block.Code, "\n") + 1 {
			line, _, _ := strings.Cut(pos.File.Line(int(pos.Line)), "//")
			if at := word.FindStringIndex(line); at != nil {
				pos.Col = 1 + int32(utf8.RuneCountInString(line[:at[0]]))
				return pos, true
			}
			pos.Line++
		}
	}
	return source.Pos{}, false
}
