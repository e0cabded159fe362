package compare

import (
	"iter"

	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/model"
)

// An Anchor is a position in a run, in terms that hold in a run of an edited program too, which may have more or fewer timers.
type Anchor struct {
	Reaction int
	// AtStatement says that it is within the reaction, at the Visits-th statement that runs on the line of Place.
	// Visits is 0 for the reaction's first statement, whichever that is.
	AtStatement bool
	Place       model.Place
	Visits      int

	time    uint64
	cause   string
	ordinal int // among the reactions of that time and cause, from 1; 0 if some were dropped
}

// AnchorOf returns the anchor of a state.
func AnchorOf(log *history.Log, s *history.State) Anchor {
	w := log.WalkToReaction(s.Reaction.Number)
	a := Anchor{Reaction: s.Reaction.Number, AtStatement: s.Inside && !s.Over(), time: w.Time, cause: causeOf(w, s.Reaction.Number)}
	if a.Place = describe.Site(s.Layout.Program, s.LastSite); a.AtStatement && w.Statements+1 != s.Statements {
		for w.At < s.At && w.Next() {
			if w.AtStatement && w.SiteAt == w.At && describe.OnLine(w.Layout.Sites[w.Site].Pos, a.Place) {
				a.Visits++
			}
		}
	}
	if a.countable(log) {
		for reaction := range a.alike(log) {
			if reaction > a.Reaction {
				break
			}
			a.ordinal++
		}
	}
	return a
}

// countable reports whether a history has all the reactions of the anchor's time.
func (a Anchor) countable(log *history.Log) bool { return !log.Trimmed || log.First().Time < a.time }

// alike yields the reactions that have the anchor's time and cause.
func (a Anchor) alike(log *history.Log) iter.Seq[int] {
	return func(yield func(int) bool) {
		first := 0
		if a.time > 0 {
			first = log.ReactionAt(a.time-1) + 1
		}
		for w := log.WalkToReaction(first); w.Time <= a.time && w.Reaction.At == w.At; toNextReaction(w) {
			n := w.Reaction.Number
			if w.Time == a.time && causeOf(w, n) == a.cause && !yield(n) || n == log.Reaction {
				return
			}
		}
	}
}

// Find returns the anchor's reaction in another run. If that has none like it, it returns the last one up to its time.
func (a Anchor) Find(log *history.Log) (reaction int, exact bool) {
	if a.ordinal == 0 || !a.countable(log) {
		reaction = min(max(a.Reaction, log.FirstReaction()), log.Reaction)
		return reaction, reaction == a.Reaction
	}
	seen := 0
	for reaction := range a.alike(log) {
		if seen++; seen == a.ordinal {
			return reaction, true
		}
	}
	return log.ReactionAt(a.time), false
}
