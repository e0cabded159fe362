package run

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/record"
)

// A Chunk is what one call of a target's Receive returned.
type Chunk struct {
	records []byte
	err     error
}

// Start starts a target and reads as far as its first Idle. A silent run records nothing.
func Start(ctx context.Context, src Source, budget int64, silent bool) (*Run, error) {
	if err := history.Validate(src.Info); err != nil {
		return nil, err
	}
	target, err := src.Start(ctx)
	if err != nil {
		return nil, err
	}
	// The channel is short, so that a program that outruns the debugger has to wait.
	chunks, closed := make(chan Chunk, 2), make(chan struct{})
	go receive(target, chunks, closed)
	r, err := greet(ctx, src, target, chunks, budget)
	if err != nil {
		close(closed)
		_ = target.Close() // err says more
		return nil, err
	}
	r.closed, r.Silent = closed, silent
	if silent {
		r.order(record.Command{Op: record.OpRecord})
	}
	return r, nil
}

func receive(target Target, chunks chan<- Chunk, closed <-chan struct{}) {
	for {
		records, err := target.Receive()
		select {
		case chunks <- Chunk{records, err}:
		case <-closed:
			return
		}
		if err != nil {
			return
		}
	}
}

func greet(ctx context.Context, src Source, target Target, chunks chan Chunk, budget int64) (*Run, error) {
	var r *Run
	for r == nil || !r.dead && !r.greeted {
		var chunk Chunk
		select {
		case chunk = <-chunks:
		case <-ctx.Done():
			return nil, ctx.Err()
		}
		if r == nil && (len(chunk.records) > 0 || chunk.err != nil) {
			start, size, err := readHello(src, chunk)
			if err != nil {
				return nil, err
			}
			board, isBoard := target.(Board)
			kind := model.OnHost
			if isBoard {
				kind = model.OnBoard
			}
			r, chunk.records = newRun(kind, start, budget), chunk.records[size:]
			r.target, r.board, r.chunks, r.busy = target, board, chunks, true
		}
		if r != nil {
			r.Ingest(chunk)
		}
	}
	return r, nil
}

func readHello(src Source, chunk Chunk) (*history.State, int, error) {
	var hello record.Record
	size, err := record.Decode(chunk.records, &hello)
	switch {
	case chunk.err != nil && err != nil && !errors.Is(chunk.err, io.EOF):
		return nil, 0, chunk.err
	case err != nil:
		return nil, 0, errors.New("the program ended before it began to talk to the debugger")
	case hello.Kind == record.Fault:
		return nil, 0, fmt.Errorf("the program did not start: %s", hello.Data)
	}
	layout, err := history.NewLayout(src.Info, hello)
	if err != nil {
		return nil, 0, err
	}
	return history.NewState(layout), size, nil
}

// Close ends the program, or detaches from the board. The history stays.
func (r *Run) Close() {
	if r.dead, r.busy = true, false; r.target != nil && r.closed != nil {
		close(r.closed)
		r.closed = nil
		_ = r.target.Close() // nothing can be done about it
	}
}

// Ingest adds what was received to the history.
func (r *Run) Ingest(chunk Chunk) {
	r.heard = time.Now()
	err := r.History.Append(chunk.records, r.notice)
	if err != nil {
		r.lose("the debugger cannot follow the program: " + err.Error())
	} else if errors.Is(chunk.err, io.EOF) {
		r.lose("the connection to the program ended")
	} else if chunk.err != nil {
		r.lose(chunk.err.Error())
	}
}

// lose ends the history, saying why if the program has not.
func (r *Run) lose(why string) {
	last := record.Record{Kind: record.Fault, Site: history.None, Data: []byte(why)}
	if r.board != nil {
		last.Kind = record.Gap
	}
	if !r.History.Head.Over() && !r.dead {
		_ = r.History.Append(last.Append(nil), r.notice) // it is well formed
	}
	r.Close()
}

func (r *Run) notice(rec *record.Record) {
	switch rec.Kind {
	case record.Reaction:
		r.Journal.Observe(rec, r.History.Head)
		r.wired.began(rec)
	case record.Idle:
		r.Journal.Observe(rec, r.History.Head)
		if r.greeted = true; r.board == nil {
			r.busy = false
			r.host.answered()
		}
	case record.Halted:
		r.busy, r.wired.stopping = r.board == nil && r.busy, false
	case record.Gap:
		r.wired.awaited = nil
	}
}

// send passes on a command that the target may refuse.
func (r *Run) send(c record.Command) error {
	if r.dead {
		return errors.New("the connection to the program is closed")
	}
	if err := r.target.Send(c.Append(nil)); err != nil || r.board != nil {
		return err
	}
	r.busy, r.host.command, r.host.sent, r.host.before = true, c, time.Now(), progressOf(r.History.Head)
	return nil
}

// order passes on a command that a program on the host cannot refuse.
func (r *Run) order(c record.Command) {
	if err := r.send(c); err != nil {
		r.lose(err.Error())
	}
}
