package program

import (
	"context"
	"fmt"
	"reflect"

	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/debugger/op"
	"github.com/ceutui/ceutui/ui/internal/store"
)

// MakeRecent puts the program first among those that were opened.
func (p *Program) MakeRecent() error { return p.store.Remember(p.saved) }

// Remember stores the program's breakpoints with its pinned and drawn expressions, if any have changed.
func (p *Program) Remember(pinned, waves []string) error {
	now := store.Program{Path: p.saved.Path, Breakpoints: p.saved.Breakpoints, Pinned: pinned, Waves: waves}
	if p.view != nil {
		now.Breakpoints = nil
		for _, b := range p.view.Breakpoints() {
			now.Breakpoints = append(now.Breakpoints, debugger.Spell(debugger.Recipe(p.view, b)))
		}
	}
	if p.path == "" || reflect.DeepEqual(now, p.saved) {
		return nil
	}
	p.saved = now
	return p.store.Remember(now)
}

// restore sets remembered breakpoints. It runs no other command, whatever the file holds.
func restore(ctx context.Context, session *debugger.Session, commands []string) (lost error) {
	for _, command := range commands {
		o, err := debugger.Parse(command)
		switch o.(type) {
		case op.BreakAt, op.BreakOn, op.Watch:
			_, err = session.Do(ctx, o)
		}
		if err != nil {
			lost = fmt.Errorf("`%s` no longer applies: %w", command, err)
		}
	}
	return lost
}
