package compiler

import (
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/internal/cpp"
	"github.com/ceutui/ceutui/compiler/internal/scope"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/source"
)

// A Completion is a word that fits at a cursor.
type Completion struct {
	Name string
	// Kind is variable, pool, event, input, output, request, function, class, interface, data, tag,
	// native, macro or keyword.
	Kind   string
	Detail string // the type, where there is one
}

// Completions lists the words that continue the one before the cursor, whatever their case: after
// `.` or `:` the members; elsewhere the names in scope, innermost first, then macros and keywords.
// Lines and columns count from 1, columns in characters. The program may have errors.
func (p *Program) Completions(path string, line, col int) []Completion {
	c, ok := p.cursorAt(path, line, col)
	if !ok {
		return nil
	}
	var all []Completion
	offer := func(entries []scope.Entry) {
		for _, e := range entries {
			all = append(all, Completion{e.Name, e.Kind, e.Detail})
		}
	}
	if visible := p.scopeAt(c.pos); len(c.qualifiers) > 0 {
		offer(visible.Members(c.qualifiers))
	} else {
		offer(visible.Names())
		for _, macro := range p.text.Macros {
			all = append(all, Completion{Name: macro.Name, Kind: "macro"})
		}
		for _, keyword := range syntax.Keywords(p.tree.Dialect) {
			all = append(all, Completion{Name: keyword, Kind: "keyword"})
		}
	}
	prefix, seen := strings.ToLower(c.prefix), map[string]bool{}
	return slices.DeleteFunc(all, func(c Completion) bool {
		repeated := seen[c.Name]
		seen[c.Name] = true
		return repeated || !strings.HasPrefix(strings.ToLower(c.Name), prefix)
	})
}

// Definition finds where the name or macro at the cursor is declared, or the file that an #include names.
// The program may have errors.
func (p *Program) Definition(path string, line, col int) (source.Pos, bool) {
	c, ok := p.cursorAt(path, line, col)
	if !ok {
		return source.Pos{}, false
	}
	for _, link := range p.text.Links {
		from := link.From
		if from.File == c.pos.File && from.Line == c.pos.Line && from.Col <= c.pos.Col && int(c.pos.Col-from.Col) <= link.Width {
			return link.To, true
		}
	}
	if c.word == "" {
		return source.Pos{}, false
	}
	if pos, ok := p.scopeAt(c.pos).Lookup(append(c.qualifiers, c.word)); ok {
		return pos, true
	}
	// A macro may also stand in a directive or in another's arguments.
	if i := slices.IndexFunc(p.text.Macros, func(m cpp.Mention) bool { return m.Name == c.word }); i >= 0 {
		return p.text.Macros[i].Pos, true
	}
	return source.Pos{}, false
}

// A cursor is a place in an editor, with the word it touches.
type cursor struct {
	pos          source.Pos
	word, prefix string
	qualifiers   []string
}

// cursorAt takes the path of a file, or the name of a built-in one.
func (p *Program) cursorAt(path string, line, col int) (cursor, bool) {
	abs := source.Abs(path)
	i := slices.IndexFunc(p.text.Files, func(f *source.File) bool { return f.Path == abs || f.Name == path })
	if i < 0 || line < 1 || col < 1 {
		return cursor{}, false
	}
	text := p.text.Files[i].Line(line)
	chars := []rune(text)
	col = min(col, len(chars)+1)
	before := string(chars[:col-1])
	start := scope.WordStart(before)
	return cursor{
		pos:        source.Pos{File: p.text.Files[i], Line: int32(line), Col: int32(col)},
		word:       text[start : start+cpp.WordLength(text[start:])],
		prefix:     before[start:],
		qualifiers: scope.Qualifiers(before[:start]),
	}, true
}

func (p *Program) scopeAt(pos source.Pos) *scope.Scope {
	p.parseAgain.Do(func() { p.asWritten = syntax.ParseText(p.text, p.tree.Dialect).Program })
	return scope.At(p.asWritten, pos)
}
