package runs

import (
	"errors"
	"slices"

	"github.com/ceutui/ceutui/debugger/internal/journal"
)

// A Plan is what to give a new run so that it gets as far as an old one.
type Plan struct {
	Entries  []journal.Entry
	Pending  []journal.Entry // what the old run was yet to be given
	Reaction int             // the last one
	Time     uint64          // at the end
}

// ErrTooManyInputs is the error of a run whose journal has overflowed.
var ErrTooManyInputs = errors.New("this run has had too many inputs to replay them; `restart` begins a new one")

// PlanToCursor returns the plan that ends with the cursor's reaction.
func (n *Node) PlanToCursor() (Plan, error) {
	at := n.Cursor.State()
	if !n.History.InPast(at.Reaction) {
		return n.planOfJournal()
	}
	if n.Journal.Full {
		return Plan{}, ErrTooManyInputs
	}
	return Plan{Entries: n.Journal.UpTo(at.Reaction.Number, at.Time), Reaction: at.Reaction.Number, Time: at.Time}, nil
}

// WholePlan returns the plan of all the run's inputs. A rebuilt run may have ended before it had them all, or refused
// some; until it is given something else, it passes them on, so that a bad edit loses none.
func (n *Node) WholePlan() (Plan, error) {
	if n.inherited != nil && n.revision == n.Journal.Revision {
		return *n.inherited, nil
	}
	return n.planOfJournal()
}

// Inherit notes that the run has just been given a plan, or as much of it as it would take.
func (n *Node) Inherit(p Plan) { n.inherited, n.revision = &p, n.Journal.Revision }

func (n *Node) planOfJournal() (Plan, error) {
	if n.Journal.Full {
		return Plan{}, ErrTooManyInputs
	}
	return Plan{Entries: n.Journal.All(), Pending: slices.Clone(n.Pending), Reaction: n.History.Reaction, Time: n.History.Time}, nil
}
