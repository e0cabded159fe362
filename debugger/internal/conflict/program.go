// Package conflict brings the temporal analysis to a recording: it finds the accesses that really
// did conflict in a reaction, and the moment at which a witness gets to its conflict.
//
// It reads the program again from the debug info when first asked, so a run that does not ask pays nothing.
package conflict

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/ceutui/ceutui/compiler"
	"github.com/ceutui/ceutui/compiler/automaton"
	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/expression"
	"github.com/ceutui/ceutui/compiler/source"
)

// A Program is what is known of a program's conflicts. It is safe for concurrent use.
type Program struct {
	info    *debuginfo.Program
	checked func() (*compiler.Program, error)
	touches func() *touches

	turn     chan struct{} // held while the analysis runs
	analysis *compiler.Analysis
}

// New does no work yet.
func New(info *debuginfo.Program) *Program {
	p := &Program{info: info, turn: make(chan struct{}, 1)}
	p.checked, p.touches = sync.OnceValues(p.check), sync.OnceValue(p.findTouches)
	return p
}

func (p *Program) check() (*compiler.Program, error) {
	if !slices.Contains(compiler.Dialects(), p.info.Dialect) {
		return nil, errors.New("the temporal analysis is for Céu programs")
	}
	program, diags := compiler.Recheck(p.info)
	if diags.HasErrors() {
		return nil, fmt.Errorf("the program's text cannot be read again: %w", diags)
	}
	return program, nil
}

// Analysis runs the temporal analysis, once.
func (p *Program) Analysis(ctx context.Context) (*compiler.Analysis, error) {
	select {
	case p.turn <- struct{}{}:
		defer func() { <-p.turn }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	if p.analysis != nil {
		return p.analysis, nil
	}
	program, err := p.checked()
	if err != nil {
		return nil, err
	}
	analysis := program.Analyse(ctx, compiler.FullBudget)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	p.analysis = analysis
	return analysis, nil
}

// Pos is where a place of the analysis is in the debug info.
func (p *Program) Pos(pos source.Pos) debuginfo.Pos {
	if !pos.IsValid() {
		return debuginfo.Pos{File: debuginfo.None}
	}
	file := slices.IndexFunc(p.info.Files, func(f debuginfo.File) bool {
		return f.Path == pos.File.Path && (f.Path != "" || f.Name == pos.File.Name)
	})
	return debuginfo.Pos{File: file, Line: int(pos.Line), Col: int(pos.Col)}
}

// touches has what each site touches.
type touches struct {
	bySite [][]touch
	safe   func(a, b string) bool
}

type touch struct {
	automaton.Touch
	place  expression.Node // of memory, where it is; of an event, its organism, or nil for the running one
	event  string
	global bool // it is in the main program
}

func (p *Program) findTouches() *touches {
	program, err := p.checked()
	if err != nil {
		return nil
	}
	all := program.Touches()
	byPos := map[debuginfo.Pos][]touch{}
	for pos, list := range all.ByStatement {
		for _, t := range list {
			byPos[p.Pos(pos)] = append(byPos[p.Pos(pos)], newTouch(t, expression.Dialect(p.info.Dialect)))
		}
	}
	found := &touches{safe: all.Safe}
	for _, site := range p.info.Sites {
		found.bySite = append(found.bySite, byPos[site.Pos])
	}
	return found
}

// newTouch parses the name of t. What cannot be parsed has no place, and is told apart by name.
func newTouch(t automaton.Touch, syntax expression.Dialect) touch {
	parsed := touch{Touch: t}
	text := strings.TrimPrefix(strings.TrimPrefix(t.Name, "this."), "outer.")
	text, parsed.global = strings.CutPrefix(text, "global:")
	switch t.Kind {
	case automaton.Memory:
		text, _, _ = strings.Cut(text, "[...")
	case automaton.Event:
		dot := strings.LastIndexAny(text, ".:")
		if parsed.event = text[dot+1:]; dot < 0 {
			return parsed
		}
		pointer := text[dot] == ':'
		if text = text[:dot]; pointer {
			text = "*" + text
		}
	case automaton.Outside:
		return parsed
	}
	parsed.place, _ = syntax.Parse(text)
	return parsed
}
