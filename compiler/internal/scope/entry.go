package scope

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/ceutui/ceutui/compiler/internal/cpp"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/source"
)

func entry(name *syntax.Name, kind, detail, typeName string) Entry {
	return Entry{Name: name.Text, Kind: kind, Detail: detail, Pos: name.Pos(), typeName: typeName}
}

func (s *Scope) variable(d *syntax.VarDecl) Entry {
	kind := "variable"
	if d.Pool {
		kind = "pool"
	}
	return entry(d.Name, kind, s.spell(d.Type), d.Type.Name)
}

func (s *Scope) variables(decls []*syntax.VarDecl) (entries []Entry) {
	for _, d := range decls {
		entries = append(entries, s.variable(d))
	}
	return entries
}

func (s *Scope) parameters(params []*syntax.Param) (entries []Entry) {
	for _, p := range params {
		if p.Name != nil {
			entries = append(entries, entry(p.Name, "variable", s.spell(p.Type), p.Type.Name))
		}
	}
	return entries
}

// iterator is the variable of a loop or traverse, which has the members of what it ranges over.
func (s *Scope) iterator(name *syntax.Name, over syntax.Expr) []Entry {
	if name == nil {
		return nil
	}
	return []Entry{entry(name, "variable", "", s.resolveExpr(over).typeName)}
}

func (s *Scope) receivers(every *syntax.Every) (entries []Entry) {
	carried := s.resolveExpr(every.Event).carries
	for i, name := range every.Vars {
		e := entry(name, "variable", "", "")
		if i < len(carried) {
			e.Detail, e.typeName = s.spell(carried[i]), carried[i].Name
		}
		entries = append(entries, e)
	}
	return entries
}

func (s *Scope) event(d *syntax.EventDecl) Entry {
	kind := [...]string{syntax.Internal: "event", syntax.Input: "input", syntax.Output: "output"}[d.Dir]
	e := entry(d.Name, kind, s.spellAll(d.Types), "")
	e.carries = d.Types
	return e
}

func (s *Scope) function(d *syntax.FuncDecl) Entry {
	return entry(d.Name, "function", s.signature(d.Params, d.Result), d.Result.Name)
}

func (s *Scope) signature(params []*syntax.Param, result *syntax.Type) string {
	types := make([]*syntax.Type, len(params))
	for i, p := range params {
		types[i] = p.Type
	}
	return "(" + s.spellAll(types) + ") => " + s.spell(result)
}

func (s *Scope) spellAll(types []*syntax.Type) string {
	if len(types) == 0 {
		return "void"
	}
	spelt := make([]string, len(types))
	for i, t := range types {
		spelt[i] = s.spell(t)
	}
	return strings.Join(spelt, ", ")
}

func (s *Scope) spell(t *syntax.Type) string {
	text := t.Name
	for _, m := range t.Mods {
		if length, ok := m.Len.(*syntax.Literal); ok {
			text += "[" + length.Text + "]"
		} else if m.Kind == syntax.ModPointer && s.dialect.Has(dialect.StarPointers) {
			text += "*"
		} else {
			text += [...]string{syntax.ModPointer: "&&", syntax.ModAlias: "&", syntax.ModOption: "?", syntax.ModVector: "[]"}[m.Kind]
		}
	}
	return text
}

// findInC finds where a native block first mentions a C name, which in C is its declaration.
func (s *Scope) findInC(native string) (source.Pos, bool) {
	name, isNative := strings.CutPrefix(native, "_")
	if !isNative || name == "" || cpp.WordLength(name) < len(name) {
		return source.Pos{}, false
	}
	word := regexp.MustCompile(`\b` + name + `\b`)
	for _, block := range s.c {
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
