package describe

import (
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
	"github.com/ceutui/ceutui/debugger/record"
)

// Dropped reads on from the start of a reaction or an emit, and reports whether it ends with nothing run.
// A pause/if takes its event without running anything.
func Dropped(s *history.State, r history.Reader) bool {
	for r.Next() > 0 {
		switch r.Record.Kind {
		case record.End:
			return !inspect.Of(s).PausesOn(s.Reaction.Event)
		case record.Pop:
			return s.Top == nil || !inspect.Of(s).PausesOn(s.Top.ID)
		case record.Wake, record.Statement, record.Push, record.Fault, record.Gap:
			return false
		}
		if r.Record.Kind >= record.Graph { // a graph takes every input
			return false
		}
	}
	return false
}

// DroppedInput reports whether a state's reaction is an input that woke nothing.
func DroppedInput(log *history.Log, s *history.State) bool {
	r := s.Reaction
	return r.At >= log.First().At && r.Cause == record.CauseInput && Dropped(s, *log.Read(r.At))
}

// MaxScanned is how many bytes of one reaction are looked at to describe it, which keeps a huge one quick.
const MaxScanned = 512 << 10
