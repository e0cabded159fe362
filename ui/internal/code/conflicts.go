package code

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/ui/internal/editor"
	"github.com/ceutui/ceutui/ui/internal/pane"
)

// SetConflicts flags what conflicted in the reaction at the cursor.
func (s *Source) SetConflicts(list []debugger.Conflict) {
	if len(list)+len(s.conflicts) > 0 {
		s.conflicts, s.marked.view = list, nil
	}
}

func (s *Source) markConflicts(marks map[int]editor.Mark, file int) {
	for _, c := range s.conflicts {
		for _, side := range c.Sides {
			if mark := marks[side.Place.Line]; side.Place.File == file && !mark.Conflict {
				mark.Conflict, mark.Note = true, strings.TrimSpace(mark.Note+" ↯ "+side.Text)
				marks[side.Place.Line] = mark
			}
		}
	}
}

// conflictBanner names both lines of a conflict, as one may be out of sight. It prefers the one at the statement.
func (s *Source) conflictBanner(c *pane.Context) (string, bool) {
	if len(s.conflicts) == 0 || c.View == nil || s.Editing() || c.View.Status().Phase == debugger.Faulted {
		return "", false
	}
	shown, here := s.conflicts[0], c.View.Status().Place
	for _, other := range slices.Backward(s.conflicts) {
		if other.Sides[0].Place == here || other.Sides[1].Place == here {
			shown = other
		}
	}
	if line := shown.Sides[0].Place.Line; line == shown.Sides[1].Place.Line {
		return fmt.Sprintf("↯ line %d: %s", line, shown.Message), true
	}
	return fmt.Sprintf("↯ lines %d and %d: %s", shown.Sides[0].Place.Line, shown.Sides[1].Place.Line, shown.Message), true
}
