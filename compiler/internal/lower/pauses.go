package lower

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
)

// waitShift stops the trail until a pause/if around it pauses or resumes.
func (l *lowerer) waitShift(gate *ir.Gate, e *syntax.PauseEvent) {
	shift := ir.Pauses
	if e.Resume {
		shift = ir.Resumes
	}
	i := slices.IndexFunc(l.program.Events, func(e *ir.Event) bool { return e.Shift == shift })
	if i < 0 {
		i, l.program.Uses.Shifts = len(l.program.Events), true
		l.program.Events = append(l.program.Events, &ir.Event{ID: i, Name: gate.Label, Dir: debuginfo.Internal, Pos: e.Pos(), Shift: shift})
	}
	gate.Kind, gate.Event, gate.Eager = debuginfo.EventGate, l.program.Events[i], true
	l.stand(gate)
}
