// Package journal keeps what a run was given, in the terms of a script, so that it can be given again.
//
// It learns by watching records, and so works for a board and a recording too. It outlives the
// oldest part of the history.
package journal

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
	"github.com/ceutui/ceutui/debugger/record"
	"github.com/ceutui/ceutui/internal/phrase"
)

// A Kind tells entries apart.
type Kind uint8

// The kinds of entry.
const (
	Emit     Kind = iota // Text
	Set                  // Text
	Device               // Text
	Wait                 // Time, Count times over
	Jump                 // to the next timer, Count times over; each was Time away, if that is known
	Asyncs               // Count steps
	Slices               // up to Count steps of asyncs that have work now; never in a journal
	Span                 // Time, with Slices after each of its first Count timers; never in a journal
	Snapshot             // never in a journal
)

// An Entry is something to give a program.
type Entry struct {
	Kind  Kind
	Text  string
	Time  uint64
	Count int
	Until int // if not 0, Asyncs end with this reaction

	after int    // the reaction before it
	start uint64 // the time before it
}

// A Mode says where the time and the inputs that the records show come from.
type Mode uint8

// The modes.
const (
	Driven  Mode = iota // time that was not passed comes from asyncs, and inputs from simulated devices
	Sending             // the next input is from outside
	Jumping             // the clock jumps to each timer
	Free                // all of it is from outside
)

// maxEntries bounds the memory of a journal to about 100 MiB.
const maxEntries = 2 << 20

// A Journal is the entries of one run.
type Journal struct {
	Mode Mode
	// Steps counts the steps that asyncs caused.
	Steps int
	// Full says that later entries were not kept.
	Full bool
	// Revision changes whenever something is noted.
	Revision int

	entries  []Entry
	credit   uint64 // time that was passed and has not yet shown on the clock
	waiting  Entry  // the wait that is going on
	reacted  bool   // to that wait
	reaction int
	time     uint64
}

// New returns a journal for a run that has not begun.
func New(mode Mode) *Journal { return &Journal{Mode: mode, reaction: history.None} }

// Passed notes that time was passed to the program.
func (j *Journal) Passed(time uint64) { j.credit += time }

// Add notes a Set or a Device.
func (j *Journal) Add(kind Kind, text string) { j.add(Entry{Kind: kind, Text: text}) }

// Observe learns from a Reaction or an Idle record, and the state after it.
func (j *Journal) Observe(r *record.Record, s *history.State) {
	elapsed := s.Time - j.time
	isStep := r.Kind == record.Reaction && r.Sub != record.CauseBoot && r.Sub != record.CauseStart && r.Sub != record.CauseAsyncInput
	switch {
	case j.Mode == Jumping && isStep:
		j.add(Entry{Kind: Jump, Time: elapsed, Count: 1})
	case j.Mode == Free:
		j.wait(elapsed)
	case j.credit > 0:
		j.wait(min(elapsed, j.credit))
		j.credit -= min(elapsed, j.credit)
		j.reacted = j.reacted || isStep
	case isStep && j.Mode == Driven && (r.Sub == record.CauseAsync || elapsed > 0):
		j.add(Entry{Kind: Asyncs, Count: 1})
		j.Steps++
	}
	j.time = s.Time
	if isStep && r.Sub == record.CauseInput && (j.Mode == Sending || j.Mode == Free) {
		j.add(Entry{Kind: Emit, Text: inspect.Of(s).Occurrence(r.ID, r.Data)})
	}
	// A timer can see how late it is, so a wait that woke one must not merge with the next.
	if j.reaction = s.Reaction.Number; j.credit == 0 && j.reacted {
		j.flush()
	}
}

func (j *Journal) wait(time uint64) {
	if j.waiting.Time == 0 {
		j.waiting = Entry{Kind: Wait, Count: 1, after: j.reaction, start: j.time}
	}
	j.waiting.Time += time
	j.Revision += int(min(time, 1))
}

func (j *Journal) flush() {
	if j.waiting.Time > 0 {
		j.append(j.waiting)
	}
	j.waiting, j.reacted = Entry{}, false
}

func (j *Journal) add(e Entry) {
	j.flush()
	e.after, e.start = j.reaction, j.time
	j.Revision++
	j.append(e)
}

func (j *Journal) append(e Entry) {
	if j.Full = len(j.entries) >= maxEntries; j.Full {
		return
	}
	if n := len(j.entries); n > 0 && e.Count > 0 && j.entries[n-1].Kind == e.Kind && j.entries[n-1].Time == e.Time {
		j.entries[n-1].Count += e.Count
		return
	}
	j.entries = append(j.entries, e)
}

func (j *Journal) all() []Entry {
	if j.waiting.Time > 0 {
		return append(slices.Clip(j.entries), j.waiting)
	}
	return j.entries
}

// entrySize is about what an entry takes.
const entrySize = 80

// Size is about how many bytes the journal takes.
func (j *Journal) Size() int64 { return int64(cap(j.entries)) * entrySize }

// All returns the entries that give a new run all that this one was given. A wait that is still going on is there whole.
func (j *Journal) All() []Entry {
	list := slices.Clip(j.entries)
	if time := j.waiting.Time + j.credit; time > 0 {
		list = append(list, Entry{Kind: Wait, Time: time, Count: 1})
	}
	return regroupJumps(list)
}

// UpTo returns the entries that bring a new run to a reaction and a time.
func (j *Journal) UpTo(reaction int, time uint64) []Entry {
	var list []Entry
	all := j.all()
	for i, e := range all {
		next := j.reaction
		if i+1 < len(all) {
			next = all[i+1].after
		}
		switch {
		case next <= reaction && e.start+e.Time*uint64(e.Count) <= time, e.Kind <= Device && e.after < reaction:
			list = append(list, e)
			continue
		case e.Kind == Asyncs && e.after < reaction:
			e.Until = reaction
			list = append(list, e)
		case e.Time > 0 && e.start < time:
			rest := Entry{Kind: Wait, Time: (time - e.start) % e.Time, Count: 1}
			e.Count = min(e.Count, int((time-e.start)/e.Time))
			list = append(list, e, rest)
		}
		break
	}
	return regroupJumps(list)
}

// regroupJumps turns jumps into waits, which mean the same time in an edited program too.
// Only a long row of them stays, as one entry, because each wait costs two round trips.
func regroupJumps(list []Entry) []Entry {
	const long = 1000
	var out []Entry
	for len(list) > 0 {
		n, total := 0, 0
		for ; n < len(list) && list[n].Kind == Jump; n++ {
			total += list[n].Count
		}
		n = max(n, 1)
		if total > long {
			out = append(out, Entry{Kind: Jump, Count: total})
		} else {
			for _, e := range list[:n] {
				if e.Kind == Jump {
					e.Kind = Wait
				}
				out = append(out, e)
			}
		}
		list = list[n:]
	}
	return out
}

// A saved script begins with a comment that gives its version. One without it has the current version.
const (
	ScriptMagic   = "# ceutui script "
	ScriptVersion = 1
)

// Script writes the journal as a script. One that says `asyncs manual` runs asyncs exactly when this run did.
func (j *Journal) Script(manualAsyncs bool) string {
	var out strings.Builder
	if manualAsyncs && j.Mode != Free {
		out.WriteString("asyncs manual\n")
	}
	for _, e := range regroupJumps(j.all()) {
		switch e.Kind {
		case Emit, Set, Device:
			fmt.Fprintf(&out, "%s %s\n", [...]string{"emit", "set", "device"}[e.Kind], e.Text)
		case Wait:
			if e.Time > 0 {
				out.WriteString(strings.Repeat("wait "+phrase.Time(e.Time)+"\n", e.Count))
			}
		case Jump:
			fmt.Fprintf(&out, "wait next %d\n", e.Count)
		default:
			fmt.Fprintf(&out, "asyncs %d\n", e.Count)
		}
	}
	return out.String()
}
