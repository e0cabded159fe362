package wording

import (
	"cmp"
	"fmt"

	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/model"
	"github.com/ceutui/ceutui/debugger/internal/view"
	"github.com/ceutui/ceutui/debugger/op"
	"github.com/ceutui/ceutui/internal/phrase"
)

// Run says where a run comes from and how far it has come.
func Run(r model.Run) string {
	origin := "the first"
	switch r.Origin {
	case model.Restarted:
		origin = fmt.Sprintf("restarted from run %d", r.Parent)
	case model.Forked:
		origin = fmt.Sprintf("run %d up to reaction %d, then its own way", r.Parent, r.ForkedAt)
	case model.Rebuilt:
		origin = fmt.Sprintf("run %d on build %d", r.Parent, r.Build)
	case model.Witnessed:
		origin = fmt.Sprintf("the way to a conflict, after run %d", r.Parent)
	}
	extent := fmt.Sprintf("reactions %d to %d, %s", r.First, max(r.Last, 0), describe.Time(r.Time))
	return origin + "; " + extent + when(r.Phase == model.Ended, ", ended") + when(r.Phase == model.Faulted, ", faulted")
}

func runLines(v *view.View) []string {
	var out []string
	all := v.Runs()
	for _, r := range all {
		out = append(out, fmt.Sprintf("%s %d  %s", marker(r.Current), r.Number, Run(r)))
	}
	// The newest run may have gone too, but then an older one was made current, and those before it went first.
	if dropped := all[len(all)-1].Number - len(all); dropped > 0 {
		out = append(out, fmt.Sprintf("dropped to stay within %d MiB: %s", v.Timeline().Budget>>20, phrase.Count(dropped, "run")))
	}
	return out
}

func marker(current bool) string { return cmp.Or(when(current, ">"), " ") }

func rebuiltLines(o op.Rebuilt) []string {
	summary := fmt.Sprintf("rebuilt and replayed to reaction %d; %s", o.Reactions, rebuiltComparison(o.Comparison))
	return append([]string{summary}, nonEmpty(when(o.CursorLost, "the cursor's reaction is not in this run, so it is at the nearest"))...)
}

func rebuiltComparison(c model.Comparison) string {
	if c.Differs() {
		return fmt.Sprintf("the runs first differ in reaction %d: %s", c.Difference.Reaction, difference(c)) + sinceStart(c)
	}
	return sameness(c, "the runs")
}

func comparison(c model.Comparison) string {
	if c.Differs() {
		return fmt.Sprintf("run %d first differs from run %d in reaction %d: %s", c.B, c.A, c.Difference.Reaction, difference(c)) + sinceStart(c)
	}
	return sameness(c, fmt.Sprintf("runs %d and %d", c.A, c.B))
}

func sinceStart(c model.Comparison) string {
	return when(c.First > 0, fmt.Sprintf("; the reactions before %d are no longer in the history", c.First))
}

func sameness(c model.Comparison, runs string) string {
	switch {
	case c.Last < c.First:
		return runs + " have no whole reaction to compare"
	case c.Unfinished:
		return fmt.Sprintf("%s are the same in reactions %d to %d; the later ones were not compared", runs, c.First, c.Last)
	case c.First > 0:
		return fmt.Sprintf("%s are the same in reactions %d to %d", runs, c.First, c.Last) + sinceStart(c)
	}
	return runs + " do not differ so far"
}

func difference(c model.Comparison) string {
	switch d := c.Difference; d.Aspect {
	case model.OnlyInA:
		return fmt.Sprintf("only run %d has it", c.A) + when(d.A != "", " ("+d.A+")")
	case model.OnlyInB:
		return fmt.Sprintf("only run %d has it", c.B) + when(d.B != "", " ("+d.B+")")
	case model.OfCause:
		return fmt.Sprintf("it is caused by %s, not by %s", d.B, d.A)
	case model.OfTime:
		return fmt.Sprintf("it happens at %s, not at %s", d.B, d.A)
	case model.OfValue:
		return fmt.Sprintf("%s is %s, and was %s", d.Name, d.B, d.A) + when(d.Place.Line > 0, ", written at "+d.Place.String())
	case model.OfOutput:
		return fmt.Sprintf("the output is %s, and was %s", d.B, d.A)
	case model.OfEnd:
		return fmt.Sprintf("the program %s; before, it %s", cmp.Or(d.B, "goes on"), cmp.Or(d.A, "goes on"))
	default:
		return fmt.Sprintf("the trails left waiting at %s are %s, and were %s", d.Place, d.B, d.A)
	}
}

// differenceSteps offers a jump to a difference, whose moment means something only in the second run.
func differenceSteps(v *view.View, c model.Comparison, text string) []model.Step {
	if !c.Differs() || c.B != v.Status().Run {
		return nil
	}
	return []model.Step{{Text: text, Place: c.Difference.Place, Moment: c.Difference.Moment}}
}
