package cpp

import (
	"unicode/utf8"

	"github.com/ceutui/ceutui/compiler/source"
)

// A Text is a preprocessed program. Céu's comments are gone; those of C and Lua stay.
type Text struct {
	Code   string
	Files  []*source.File // the main file, then each include once
	Macros []Mention      // each #define
	Links  []Link         // each use of a macro and each #include

	OverLimit bool // it was cut short at a limit

	spans []span
}

// A Mention is a name at a place.
type Mention struct {
	Name string
	Pos  source.Pos
}

// A Link leads from a macro's use to its definition, or from an #include to the file.
type Link struct {
	From  source.Pos
	Width int // in characters
	To    source.Pos
}

// A span is a stretch of Code, which lasts until the next. Unless it is a verbatim copy, all of it has one place.
type span struct {
	pos      source.Pos
	offset   int32
	verbatim bool
}

// A cursor turns rising offsets into places, in time linear in the text.
type cursor struct {
	offset int
	pos    source.Pos
}

func (c *cursor) advance(text string, offset int) source.Pos {
	for ; c.offset < offset; c.offset++ {
		if b := text[c.offset]; b == '\n' {
			c.pos.Line, c.pos.Col = c.pos.Line+1, 1
		} else if utf8.RuneStart(b) {
			c.pos.Col++
		}
	}
	return c.pos
}

// A Locator finds where pieces of a Text came from.
type Locator struct {
	text     *Text
	next     int // the first span not yet reached
	verbatim bool
	cursor   cursor

	macroWidths map[source.Pos]int
}

// Locator returns a Locator at the start of t.
func (t *Text) Locator() *Locator {
	return &Locator{text: t, cursor: cursor{pos: source.Pos{File: t.Files[0], Line: 1, Col: 1}}}
}

// At is the place of an offset in Code. Offsets must not fall from one call to the next.
func (l *Locator) At(offset int) source.Pos {
	for spans := l.text.spans; l.next < len(spans) && int(spans[l.next].offset) <= offset; l.next++ {
		s := spans[l.next]
		l.cursor, l.verbatim = cursor{int(s.offset), s.pos}, s.verbatim
	}
	if !l.verbatim {
		return l.cursor.pos
	}
	return l.cursor.advance(l.text.Code, offset)
}

// After is the place just past the text that ends at an offset, and started at the last offset given to At.
// Text that a macro produced ends with the macro's name.
func (l *Locator) After(offset int) source.Pos {
	if offset <= l.cursor.offset && l.verbatim {
		return l.cursor.pos
	}
	pos := l.At(offset - 1)
	if l.verbatim {
		return l.cursor.advance(l.text.Code, offset)
	}
	if l.macroWidths == nil {
		l.macroWidths = map[source.Pos]int{}
		for _, link := range l.text.Links {
			l.macroWidths[link.From] = link.Width
		}
	}
	pos.Col += int32(l.macroWidths[pos])
	return pos
}
