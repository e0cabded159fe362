package run

import (
	"errors"
	"fmt"
	"io"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
	"github.com/ceutui/ceutui/debugger/internal/journal"
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/internal/recfile"
	"github.com/ceutui/ceutui/debugger/record"
)

// ReadRecording reads a .ceurec. One that is cut off or damaged is read up to there, and the stop says so.
func ReadRecording(in io.Reader, budget int64) (*Run, model.Stop, error) {
	file, err := recfile.NewReader(in)
	if err != nil {
		return nil, model.Stop{}, err
	}
	var hello record.Record
	if _, err := record.Decode(file.Header.Hello, &hello); err != nil {
		return nil, model.Stop{}, recfile.ErrDamaged
	}
	layout, err := history.NewLayout(file.Header.Program, hello)
	if err != nil {
		return nil, model.Stop{}, err
	}
	start := history.NewState(layout)
	start.Resume(file.Header.Origin)
	r := newRun(model.OnRecording, start, budget)
	r.dead, r.History.Trimmed = true, file.Header.Trimmed
	for err == nil {
		var records []byte
		records, err = file.Next()
		if bad := r.History.Append(records, r.notice); bad != nil && err == nil {
			err = fmt.Errorf("%w: %w", recfile.ErrDamaged, bad)
		}
	}
	r.script = file.Script
	if !errors.Is(err, io.EOF) {
		return r, model.Stop{Reason: model.RecordingDamaged, Damage: err, Last: max(r.History.Reaction, 0)}, nil
	}
	return r, model.Stop{}, nil
}

// WriteRecording writes the history as a .ceurec.
func (r *Run) WriteRecording(w io.Writer) error {
	layout := r.Head().Layout
	header := recfile.Header{Program: layout.Program, Hello: layout.Hello.Append(nil), Origin: r.History.First().Origin(), Trimmed: r.History.Trimmed}
	var opening []byte
	if first := r.History.First(); first.At > 0 {
		header.Origin, opening = first.Records()
		header.Origin.FrameNumbers = frameNumbers(first)
	}
	return recfile.Write(w, header, func(yield func([]byte) bool) {
		if opening == nil || yield(opening) {
			r.History.Chunks(yield)
		}
	}, r.Script())
}

func frameNumbers(s *history.State) map[uint64]uint32 {
	numbers := map[uint64]uint32{}
	for _, in := range inspect.Of(s).Census(nil).Instances {
		if s.Layout.Units[in.Unit].Kind == debuginfo.FrameUnit {
			numbers[in.Addr] = s.FrameNumber(in.Addr)
		}
	}
	return numbers
}

// Script is the run's inputs as a script.
func (r *Run) Script() string {
	if r.script != "" {
		return r.script
	}
	name := describe.Clean(r.Head().Layout.Files[0].Name)
	return fmt.Sprintf("%s%d: the inputs of %s\n%s", journal.ScriptMagic, journal.ScriptVersion, name, r.Journal.Script(r.HasAsyncs))
}
