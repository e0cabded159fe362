package engine

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/ceutui/ceutui/debugger/internal/breaks"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/internal/runs"
	"github.com/ceutui/ceutui/debugger/internal/waves"
	"github.com/ceutui/ceutui/debugger/op"
	"github.com/ceutui/ceutui/internal/atomicfile"
)

// RecordingExtension ends the name of a recording.
const RecordingExtension = ".ceurec"

func save(r *request, o op.Save, n *runs.Node, points []*breaks.Point) error {
	saved := op.Saved{Path: o.Path}
	var fill func(io.Writer) error
	switch strings.ToLower(filepath.Ext(o.Path)) {
	case RecordingExtension:
		fill = n.WriteRecording
	case ".vcd":
		saved.Format = op.WavesFormat
		fill = func(w io.Writer) error {
			return waves.WriteVCD(r.ctx, w, &n.History.Log, inspect.Of(n.Cursor.State()), points)
		}
	case ".script":
		saved.Format, saved.Incomplete = op.ScriptFormat, n.Journal.Full
		fill = func(w io.Writer) error {
			_, err := io.WriteString(w, n.Script())
			return err
		}
	default:
		return &model.Failure{Err: fmt.Errorf("cannot tell what to save in %s: end its name with .ceurec, .script or .vcd", o.Path)}
	}
	if info, err := os.Stat(o.Path); o.KeepExisting && err == nil && info.Mode().IsRegular() {
		r.report(op.Exists{Path: o.Path})
		return nil
	}
	if err := atomicfile.Write(o.Path, fill); err != nil {
		return &model.Failure{Err: err}
	}
	r.report(saved)
	return nil
}
