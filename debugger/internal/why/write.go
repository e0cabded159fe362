package why

import (
	"context"
	"regexp"
	"slices"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/source"
	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/record"
)

// A Write is a change of memory, with the code that made it.
type Write struct {
	State  *history.State // just after it
	Place  model.Place
	Moment model.Moment // where to go to see it

	by writer
}

// A writer is a kind of code. Only a statement has a record of its own, so what the others
// write follows the record of whichever statement ran before them.
type writer uint8

const (
	statement   writer = iota
	declaration        // without a value, or with one that comes later
	loop               // which steps its variable
)

// LastWrite returns the last store into a value or its parts, or nil if the history has none.
func (q Question) LastWrite(ctx context.Context, value inspect.Value) (*Write, error) {
	spans := q.m.Spans(value)
	at, err := q.log.LastRecord(ctx, q.m.State.At, func(r *record.Record) bool {
		written, ok := q.written(r)
		return ok && slices.ContainsFunc(spans, func(x inspect.Span) bool {
			return written.Addr < x.Addr+x.Size && x.Addr < written.Addr+written.Size
		})
	})
	if at == history.None {
		return nil, err
	}
	s := q.log.WalkTo(at).State
	w := &Write{State: s, Place: q.place(s.Site), Moment: model.Moment(s.SiteAt)}
	if s.Site == history.None && s.Top != nil { // a call stores its arguments before its first statement
		w.Place, w.Moment = q.place(s.Top.Caller.Site), model.Moment(s.Top.Caller.SiteAt)
	}
	if b, ok := q.variableAt(s, spans[0].Addr); ok && s.Inside {
		if w.by = q.writerOf(s, b); w.by != statement {
			w.Place, w.Moment = describe.Place(q.m.Program, q.m.Vars[b.Var].Pos), model.Moment(s.At)
		}
	}
	return w, nil
}

func (q Question) written(r *record.Record) (inspect.Span, bool) {
	switch r.Kind {
	case record.Store:
		return inspect.Span{Addr: q.m.Address(r.Addr), Size: uint64(len(r.Data))}, true
	case record.Zero:
		return inspect.Span{Addr: q.m.Address(r.Addr), Size: r.Size}, true
	}
	return inspect.Span{}, false
}

func (q Question) extent(b inspect.Binding) inspect.Span {
	value := q.m.ValueOf(b)
	return inspect.Span{Addr: value.Addr, Size: q.m.Size(value)}
}

func covers(outer, inner inspect.Span) bool {
	return outer.Addr <= inner.Addr && inner.Addr+inner.Size <= outer.Addr+outer.Size
}

// variableAt finds the variable that has an address, among those of the instance or the call that runs in a state.
// Blocks in sequence share memory, so it is the one that lives now; after the program's end, the last one declared.
func (q Question) variableAt(s *history.State, addr uint64) (found inspect.Binding, ok bool) {
	unit := inspect.Of(s).UnitOf(s.Instance)
	for i := range q.m.Vars {
		v, b := &q.m.Vars[i], inspect.Binding{Var: i, Base: s.Instance}
		runs := v.Unit == unit && s.Frame == 0
		if v.Func != history.None {
			b.Base, runs = s.Frame, s.Frame != 0 && s.Top != nil && s.Top.ID == v.Func
		}
		if !runs || !covers(q.extent(b), inspect.Span{Addr: addr, Size: 1}) {
			continue
		}
		if q.m.Live(b) {
			return b, true
		}
		found, ok = b, q.m.State.Over()
	}
	return found, ok
}

// writerOf tells what has just written a variable.
func (q Question) writerOf(s *history.State, b inspect.Binding) writer {
	v := &q.m.Vars[b.Var]
	cleared, stores := q.sinceStatement(s, q.extent(b))
	// The stores that follow a clearing ready a container; any other variable gets an argument of a call.
	kind := q.m.Types[v.Type].Kind
	isContainer := kind == debuginfo.Vector || kind == debuginfo.Pool || kind == debuginfo.Tree
	opened := cleared && (stores == 0 || isContainer)
	switch {
	case q.isOfLoop(v) && (stores > 1 || !q.assigns(s.Site, v.Name)):
		return loop
	case opened, q.comesIntoScope(s, b.Var):
		return declaration
	}
	return statement
}

// assigns reports whether a statement is an assignment to a name. Some dialects allow one to the variable of a loop.
func (q Question) assigns(site int, name string) bool {
	at := q.place(site)
	if at.Line == 0 || q.m.Sites[site].Kind != "assign" {
		return false
	}
	file := source.File{Text: q.m.Files[at.File].Text}
	matched, _ := regexp.MatchString(`(?:^|[\s;])`+regexp.QuoteMeta(name)+`\s*=[^=]`, file.Line(at.Line))
	return matched
}

// isOfLoop reports whether the statement in which a variable is declared is a loop.
func (q Question) isOfLoop(v *debuginfo.Var) (found bool) {
	nearest := 0
	for i := range q.m.Sites {
		site := &q.m.Sites[i]
		if p := site.Pos; p.File == v.Pos.File && p.Line == v.Pos.Line && p.Col <= v.Pos.Col && p.Col >= nearest {
			found, nearest = site.Kind == "loop" || found && p.Col == nearest, p.Col
		}
	}
	return found
}

// sinceStatement reports whether all of a variable was cleared since the trail's last statement, which
// only a declaration or a call does, and counts the stores into it after that.
func (q Question) sinceStatement(s *history.State, variable inspect.Span) (cleared bool, stores int) {
	from := s.SiteAt
	if from == history.None && s.Top != nil {
		from = s.Top.At
	}
	for r := q.log.Read(max(from, s.Reaction.At)); r.At() < s.At && r.Next() > 0; {
		switch written, ok := q.written(&r.Record); {
		case r.Record.Kind == record.Zero && covers(written, variable):
			cleared, stores = true, 0
		case ok && covers(variable, written):
			stores++
		}
	}
	return cleared, stores
}

// comesIntoScope recognises the declaration of a C++ object, which is not cleared: the statement before
// is on another line and cannot name the variable, and the next one can.
func (q Question) comesIntoScope(s *history.State, variable int) bool {
	v := &q.m.Vars[variable]
	if q.m.Types[v.Type].Kind != debuginfo.Native || s.Site == history.None || q.m.Sites[s.Site].Pos.Line == v.Pos.Line || q.sees(s.Site, variable) {
		return false
	}
	for r := q.log.Read(s.At); r.Next() > 0; {
		if kind := r.Record.Kind; kind != record.Store && kind != record.Zero {
			return kind == record.Statement && q.sees(r.Record.Site, variable)
		}
	}
	return false
}

func (q Question) sees(site, variable int) bool {
	v := q.m.Sites[site].Scope
	for v != history.None && v != variable {
		v = q.m.Vars[v].Prev
	}
	return v == variable
}
