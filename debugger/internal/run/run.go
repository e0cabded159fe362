// Package run drives one execution of a program, on the host or on a board, and keeps its history and its inputs.
// It never waits long for the program: its caller does, and serves other requests meanwhile.
package run

import (
	"slices"
	"time"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/journal"
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/record"
)

// A Run is one execution of a program, with its history. Only one goroutine may use it.
type Run struct {
	Kind      string // model.OnHost, OnBoard or OnRecording
	History   *history.History
	Journal   *journal.Journal
	Silent    bool // it records nothing
	HasAsyncs bool // or threads

	Pending      []journal.Entry // what the program is yet to be given
	ManualAsyncs bool

	script string // of a recording
	target Target // nil for a recording
	board  Board  // nil unless the target is one
	chunks chan Chunk
	closed chan struct{}
	heard  time.Time // when the last chunk was taken

	greeted bool  // its first Idle has come
	dead    bool  // it takes no more commands
	busy    bool  // a command is not answered yet, or the board is not halted
	sites   []int // the breakpoints that the target has

	host  host
	wired wired
}

func newRun(kind string, start *history.State, budget int64) *Run {
	mode := journal.Free
	if kind == model.OnHost {
		mode = journal.Driven
	}
	r := &Run{Kind: kind, History: history.New(start, budget), Journal: journal.New(mode)}
	r.host.Run, r.wired.Run = r, r
	r.HasAsyncs = slices.ContainsFunc(start.Layout.Gates, func(g debuginfo.Gate) bool {
		return g.Kind == debuginfo.AsyncGate || g.Kind == debuginfo.ThreadGate
	})
	return r
}

// Head is the state after the last record.
func (r *Run) Head() *history.State { return r.History.Head }

// OnBoard reports whether the program runs by itself.
func (r *Run) OnBoard() bool { return r.board != nil }

// Busy reports whether more records are on their way, or a board is running.
func (r *Run) Busy() bool { return r.busy }

// Dead reports whether the program takes no more commands.
func (r *Run) Dead() bool { return r.dead }

// Started reports whether the boot and the start input of a program on the host have been run.
func (r *Run) Started() bool { return r.host.runs >= startRuns }

// RanSince reports whether the program itself has run since a time.
func (r *Run) RanSince(t time.Time) bool { return r.board != nil || r.host.sent.After(t) }

// Snapshotted reports whether the last thing that the program was asked for is its memory.
func (r *Run) Snapshotted() bool { return r.host.command.Op == record.OpSnapshot }

// Stuck reports whether a program on the host is in a reaction and has fallen silent. Céu reports
// each statement, so it is in C.
func (r *Run) Stuck() bool {
	return r.board == nil && r.busy && r.Head().Inside && len(r.chunks) == 0 && time.Since(r.heard) >= grace/2
}

// Chunks yields what the target sends, for Ingest. It is nil once there will be no more.
func (r *Run) Chunks() <-chan Chunk {
	if r.dead {
		return nil
	}
	return r.chunks
}

// Next is what a run needs of whoever feeds it.
type Next struct {
	More  bool          // there may be more history: Feed again
	Await time.Duration // but first wait for Chunks, for this long at most
}

// Feed takes one step towards more history.
func (r *Run) Feed(p *Pace) (Next, error) {
	if r.board != nil {
		return r.wired.feed(p)
	}
	return r.host.feed(p)
}

// Given reports whether the program has been given, and has reacted to, all that was pending.
func (r *Run) Given() bool {
	if r.board != nil {
		return r.wired.given()
	}
	return r.host.given()
}

// Drain takes the rest of a reaction that is going on, if it comes soon.
func (r *Run) Drain() {
	for late := time.After(grace); r.busy; {
		select {
		case chunk := <-r.chunks:
			r.Ingest(chunk)
		case <-late:
			return
		}
	}
}
