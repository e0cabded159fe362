package compiler

import (
	"regexp"
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/internal/assist"
	"github.com/ceutui/ceutui/compiler/internal/cpp"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/source"
)

// A Completion is a word that fits at a cursor.
type Completion struct {
	Name string
	// Kind is variable, pool, event, input, output, request, function, class, interface, code/tight,
	// code/await, data, tag, native, macro or keyword.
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
	at := assist.At(p.tree, p.info, c.start)
	for _, word := range at.Words() {
		all = append(all, Completion(word))
	}
	if !at.AfterDot() {
		for _, macro := range p.text.Macros {
			all = append(all, Completion{Name: macro.Name, Kind: "macro"})
		}
		for _, keyword := range syntax.Keywords(p.tree.Dialect) {
			all = append(all, Completion{Name: keyword, Kind: "keyword"})
		}
	}
	all = afterSupertype(all, c.supertype)
	prefix, seen := strings.ToLower(c.prefix), map[string]bool{}
	return slices.DeleteFunc(all, func(c Completion) bool {
		repeated := seen[c.Name]
		seen[c.Name] = true
		return repeated || !strings.HasPrefix(strings.ToLower(c.Name), prefix)
	})
}

// afterSupertype keeps the names that begin as `Exception.` does, without that.
func afterSupertype(all []Completion, supertype string) (subtypes []Completion) {
	for _, c := range all {
		if rest, ok := strings.CutPrefix(c.Name, supertype); ok {
			c.Name = rest
			subtypes = append(subtypes, c)
		}
	}
	return subtypes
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
	if pos, ok := assist.At(p.tree, p.info, c.start).Definition(); ok {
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
	pos, start   source.Pos
	word, prefix string
	supertype    string // the part of a dotted name of data before the word, where start is then
}

var supertypeAtEnd = regexp.MustCompile(`\b(?:[A-Z]\w*\.)+$`)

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
	start := len(before)
	for start > 0 && cpp.IsWordByte(before[start-1]) {
		start--
	}
	supertype := ""
	if p.tree.Dialect.Has(dialect.Modern) {
		supertype = supertypeAtEnd.FindString(before[:start])
	}
	return cursor{
		supertype: supertype,
		pos:       source.Pos{File: p.text.Files[i], Line: int32(line), Col: int32(col)},
		word:      text[start : start+cpp.WordLength(text[start:])],
		prefix:    before[start:],
		start:     source.Pos{File: p.text.Files[i], Line: int32(line), Col: int32(col - len(before[start:]) - len(supertype))},
	}, true
}
