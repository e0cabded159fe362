// Package cpp is the C preprocessor that Céu sources pass through.
//
// It turns a file and its includes into one Text that remembers where each piece came from.
// Unlike a preprocessor for C it knows where native blocks and Lua begin and end, because
// comments, quotes and directives are read differently there.
package cpp

import (
	"fmt"
	"io/fs"
	"strings"

	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/compiler/source"
)

// The limits, which keep a runaway include or macro from taking the machine.
const (
	maxText         = 8 << 20 // bytes read in all, and bytes produced
	maxIncludeDepth = 200
	maxIncludes     = 10_000
	maxMacroDepth   = 200
	maxMacroTokens  = 1_000_000
	maxDiagnostics  = 50
)

// Options configure Run.
type Options struct {
	IncludeDirs []string
	Defines     []string // NAME or NAME=VALUE
	Builtin     fs.FS    // searched last; may be nil

	// Prelude names the files that are included once, ahead of the main file, if the first is in one of IncludeDirs.
	Prelude []string

	// Read loads an included file; nil means source.Read.
	Read func(path string) (*source.File, error)

	// CBlocks selects dialect 0.1: C is written in `C do ... end`, and all directives there are C's.
	CBlocks bool
}

// Run preprocesses main. The Text is usable even when there are errors.
func Run(main *source.File, options Options) (*Text, diag.List) {
	if options.Read == nil {
		options.Read = source.Read
	}
	p := &preprocessor{
		options:  options,
		text:     &Text{Files: []*source.File{main}},
		macros:   map[string]*macro{"__LINE__": {}, "__FILE__": {}},
		resolved: map[includeKey]*source.File{},
		once:     map[*source.File]bool{},
	}
	if len(main.Text) > maxText {
		p.exceed(source.Pos{File: main, Line: 1, Col: 1}, "", "the program is larger than the limit of %d MiB", maxText>>20)
		return p.text, p.diags
	}
	p.out.Grow(len(main.Text))
	p.predefine()
	p.prelude()
	p.process(main)
	if !p.text.OverLimit {
		p.text.Code = p.out.String()
	}
	return p.text, p.diags
}

type preprocessor struct {
	options Options
	text    *Text
	out     strings.Builder
	diags   diag.List
	stopped bool // by a limit or by #error

	macros      map[string]*macro
	macroTokens int
	macroBytes  int
	macroDepth  int

	resolved     map[includeKey]*source.File
	once         map[*source.File]bool
	includeDepth int
	includes     int
	bytesRead    int
}

func (p *preprocessor) report(d diag.Diagnostic) {
	if p.stopped || d.Severity == diag.Warning && len(p.diags) >= maxDiagnostics/2 {
		return
	}
	p.diags = append(p.diags, d)
	p.stopped = len(p.diags) >= maxDiagnostics
}

func (p *preprocessor) errorf(pos source.Pos, format string, args ...any) {
	p.report(diag.Diagnostic{Pos: pos, Rule: "preprocessor", Message: fmt.Sprintf(format, args...)})
}

func (p *preprocessor) exceed(pos source.Pos, hint, format string, args ...any) {
	p.report(diag.Diagnostic{Pos: pos, Rule: "limit", Message: fmt.Sprintf(format, args...), Hint: hint})
	p.stopped, p.text.OverLimit = true, true
}

// A reader is the state of one file being read.
type reader struct {
	file   *source.File
	at     int
	copied int    // what lies before this offset has been written or dropped
	cursor cursor // for places, which are only asked for in order

	language  language
	regionEnd int // where the native block or Lua ends

	conditions []condition
}

func (r *reader) pos(offset int) source.Pos { return r.cursor.advance(r.file.Text, offset) }

// rest is the unread text in the current language.
func (r *reader) rest() string {
	if r.language == langCeu {
		return r.file.Text[r.at:]
	}
	return r.file.Text[r.at:max(r.regionEnd, r.at)]
}

func (r *reader) skipping() bool {
	return len(r.conditions) > 0 && !r.conditions[len(r.conditions)-1].active
}

func (p *preprocessor) process(file *source.File) {
	r := &reader{file: file, cursor: cursor{pos: source.Pos{File: file, Line: 1, Col: 1}}}
	p.bytesRead += len(file.Text)
	for lineStart := true; r.at < len(file.Text) && !p.stopped; {
		if r.at >= r.regionEnd {
			r.language = langCeu
		}
		rest := r.rest()
		if lineStart && rest[0] == '#' {
			p.directive(r)
			lineStart = false
			continue
		}
		kind, n := scan(rest, r.language)
		lineStart = kind == newline || lineStart && (kind == space || kind == comment)
		p.step(r, kind, rest[:n])
	}
	p.flush(r)
	for _, open := range r.conditions {
		p.errorf(open.pos, "this conditional has no #endif")
	}
}

// step handles the next piece of a line that is not a directive.
func (p *preprocessor) step(r *reader, kind kind, piece string) {
	switch {
	case kind == openComment:
		p.flush(r)
		p.errorf(r.pos(r.at), "this comment is never closed")
		p.drop(r, r.at+len(piece))
	case r.skipping():
		r.at += len(piece)
	case kind == comment && r.language == langCeu:
		p.drop(r, r.at+len(piece))
	case kind == word && p.macros[piece] != nil:
		p.expandInFile(r, piece)
	case r.language == langCeu && p.enterRegion(r):
	default:
		r.at += len(piece)
	}
}

// enterRegion steps over the opening of a native block or of Lua, if one starts here.
func (p *preprocessor) enterRegion(r *reader) bool {
	rest := r.rest()
	if n := NativeOpening(rest, p.options.CBlocks); n > 0 {
		length, _ := NativeLength(rest[n:])
		r.language, r.at, r.regionEnd = langC, r.at+n, r.at+n+length
		return true
	}
	if n := LuaOpening(rest); n > 0 && !p.options.CBlocks {
		length, _ := LuaLength(rest[n:], n)
		r.language, r.at, r.regionEnd = langLua, r.at+n, r.at+n+length
		return true
	}
	return false
}

// flush writes what has been read since the last flush. Of skipped text it keeps the line ends,
// so that C and Lua report the right lines.
func (p *preprocessor) flush(r *reader) {
	pending := r.file.Text[r.copied:r.at]
	if r.skipping() {
		p.write(lineEnds(pending), r.pos(r.copied), false)
	} else {
		p.write(pending, r.pos(r.copied), true)
	}
	r.copied = r.at
}

// drop steps to end and leaves only blanks for the text on the way.
func (p *preprocessor) drop(r *reader, end int) {
	p.flush(r)
	p.write(" "+lineEnds(r.file.Text[r.at:end]), r.pos(r.at), false)
	r.at, r.copied = end, end
}

func lineEnds(text string) string { return strings.Repeat("\n", strings.Count(text, "\n")) }

func (p *preprocessor) write(text string, pos source.Pos, verbatim bool) {
	if text == "" {
		return
	}
	if p.out.Len()+len(text) > maxText {
		p.exceed(pos, "", "the program is larger than the limit of %d MiB after preprocessing", maxText>>20)
		return
	}
	// Blanks need no place of their own.
	if verbatim || !isBlank(text) || len(p.text.spans) == 0 {
		p.text.spans = append(p.text.spans, span{pos, int32(p.out.Len()), verbatim})
	}
	p.out.WriteString(text)
}

func isBlank(text string) bool { return strings.TrimLeft(text, " \n") == "" }
