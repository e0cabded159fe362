package run

import (
	"errors"
	"strings"
	"time"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/expression"
	"github.com/ceutui/ceutui/debugger/device"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
	"github.com/ceutui/ceutui/debugger/internal/journal"
	"github.com/ceutui/ceutui/debugger/record"
)

// SplitEmit reads `NAME values`. It also takes the spellings of Céu: `NAME => values` and `NAME(values)`.
func SplitEmit(syntax expression.Dialect, text string) (name string, values []expression.Node, err error) {
	end := strings.IndexAny(text+" ", " \t(=")
	values, err = syntax.ParseList(strings.TrimPrefix(strings.TrimSpace(text[end:]), "=>"))
	return text[:end], values, err
}

// commandsFor turns an Emit, a Set or a Device into commands, reading variables in a scope.
func commandsFor(env inspect.Env, entry journal.Entry) ([]record.Command, error) {
	if entry.Kind == journal.Device {
		channel, data, err := device.Encode(entry.Text)
		return []record.Command{{Op: record.OpDevice, ID: channel, Data: data}}, err
	}
	name, values, err := SplitEmit(env.Syntax(), entry.Text)
	if entry.Kind == journal.Set {
		a, err := env.Syntax().ParseAssignment(entry.Text)
		if err != nil {
			return nil, err
		}
		if !env.Dataflow {
			return env.Assignment(a.Target, a.Value)
		}
		name, values = a.TargetText, []expression.Node{a.Value} // what a dataflow program lets one set is an input
	} else if err != nil {
		return nil, err
	}
	events, err := inspect.FindEvents(env.Machine, name, func(e debuginfo.Event) bool { return e.Dir == debuginfo.Input }, "input")
	if err != nil {
		return nil, err
	}
	command, err := env.Input(events[0], values)
	return []record.Command{command}, err
}

// give sends an Emit, a Set or a Device to a program that is between reactions.
func (r *Run) give(entry journal.Entry) error {
	m := inspect.Of(r.Head())
	commands, err := commandsFor(m.In(m.Here()), entry)
	if err != nil {
		return &Refusal{entry, err}
	}
	for _, c := range commands {
		for r.board == nil && r.busy {
			r.Ingest(<-r.chunks) // a store is answered at once
		}
		if err := r.send(c); err != nil {
			return &Refusal{entry, err}
		}
		switch {
		case c.Op == record.OpInput && r.board == nil:
			r.Journal.Mode = journal.Sending
		case c.Op == record.OpInput:
			r.wired.awaited = append(r.wired.awaited, c.ID)
		case c.Op == record.OpStore && r.board != nil:
			r.wired.store, r.wired.storeBy = c, time.Now().Add(storeGrace)
		}
	}
	if commands[0].Op != record.OpInput {
		r.Journal.Add(entry.Kind, entry.Text)
	}
	return nil
}

// needsMemory reports whether an entry reads or writes variables.
func needsMemory(syntax expression.Dialect, entry journal.Entry) bool {
	reads := entry.Kind == journal.Set
	if entry.Kind == journal.Emit {
		_, values, _ := SplitEmit(syntax, entry.Text)
		for _, v := range values {
			expression.Names(v, func(string) { reads = true })
		}
	}
	return reads
}

// A Refusal is the error of a pending entry that the program could not be given. The run can go on without it.
type Refusal struct {
	Entry journal.Entry
	Cause error
}

func (r *Refusal) Error() string { return r.Cause.Error() }
func (r *Refusal) Unwrap() error { return r.Cause }

// Vet finds the mistakes in an entry that can be found before its turn comes.
func (r *Run) Vet(m inspect.Machine, entry journal.Entry) error {
	switch {
	case r.board != nil && (entry.Kind == journal.Jump || entry.Kind == journal.Asyncs):
		return errors.New("a board keeps its own time and runs its own asyncs")
	case entry.Kind == journal.Set:
		a, err := m.Syntax().ParseAssignment(entry.Text)
		if err != nil {
			return err
		}
		return m.CheckNames(expression.Binary{X: a.Target, Y: a.Value})
	case entry.Kind == journal.Device, entry.Kind == journal.Emit && !needsMemory(m.Syntax(), entry):
		_, err := commandsFor(m.In(m.Here()), entry)
		return err
	}
	return nil
}

// Enqueue adds to what the program is yet to be given.
func (r *Run) Enqueue(entry journal.Entry) {
	if r.Silent && needsMemory(inspect.Of(r.Head()).Syntax(), entry) {
		r.Pending = append(r.Pending, journal.Entry{Kind: journal.Snapshot})
	}
	asyncsGetTurns := r.board == nil && !r.ManualAsyncs && r.HasAsyncs && !r.Head().Layout.SimulatesTime
	if entry.Kind == journal.Wait && asyncsGetTurns {
		entry.Kind, entry.Count = journal.Span, spanTimers
		r.Pending = append(r.Pending, journal.Entry{Kind: journal.Slices, Count: spanSlices})
	}
	r.Pending = append(r.Pending, entry)
}

// PendingInputs counts the pending entries that someone asked for.
func (r *Run) PendingInputs() (n int) {
	for _, entry := range r.Pending {
		if entry.Kind != journal.Slices && entry.Kind != journal.Snapshot {
			n++
		}
	}
	return n
}
