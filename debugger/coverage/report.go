package coverage

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/debuginfo"
)

// A Kind says what did not happen.
type Kind uint8

// The kinds of gap.
const (
	NeverRun   Kind = iota // a statement
	NeverWoken             // an await, an `every` or a `watching` that was run
)

func (k Kind) String() string { return [...]string{"never run", "never woken"}[k] }

// A Gap is a place where something did not happen.
type Gap struct {
	Kind      Kind
	Name      string // of the file, as the program knows it
	Path      string
	Line, Col int
	Source    string // the text of that line, which may hold anything
}

// A Ratio is how many of some things were covered.
type Ratio struct{ Covered, Total int }

// A Report is the coverage of some runs. Runs of different programs add up in the files that they share.
// The zero Report is empty.
type Report struct {
	covered map[point]bool
	files   map[string]file // by path
}

// A point is a statement, or the waking of one. Several sites may stand at one, as those of a request do.
type point struct {
	path      string
	line, col int
	kind      Kind
}

type file struct {
	name  string
	lines []string
}

// Add counts one run of a program. It leaves out the built-in includes.
func (r *Report) Add(p *debuginfo.Program, t Tally) {
	if r.covered == nil {
		r.covered, r.files = map[point]bool{}, map[string]file{}
	}
	for _, f := range p.Files {
		if _, known := r.files[f.Path]; !known && f.Path != "" {
			r.files[f.Path] = file{f.Name, strings.Split(f.Text, "\n")}
		}
	}
	count := func(pos debuginfo.Pos, kind Kind, covered bool) {
		if pos.File >= 0 && pos.File < len(p.Files) && p.Files[pos.File].Path != "" {
			at := point{p.Files[pos.File].Path, pos.Line, pos.Col, kind}
			r.covered[at] = r.covered[at] || covered
		}
	}
	for i, site := range p.Sites {
		if site.Step {
			count(site.Pos, NeverRun, t.sites.has(i))
		}
	}
	for i, gate := range p.Gates {
		// A class or a code that ends at once has done its work without waiting, and so has a lock that is free.
		needNotWait := p.Sites[gate.Site].Kind == "do" || gate.Call || gate.Lock
		if canWake(gate.Kind) && !needNotWait {
			count(p.Sites[gate.Site].Pos, NeverWoken, t.gates.has(i))
		}
	}
}

// canWake reports whether a gate is an await that something can wake, which `await FOREVER` is not.
func canWake(kind debuginfo.GateKind) bool {
	return kind == debuginfo.EventGate || kind == debuginfo.TimerGate || kind == debuginfo.EndGate
}

// Statements is how many statements were run.
func (r *Report) Statements() Ratio { return r.ratio(NeverRun) }

// Awaits is how many awaits were woken.
func (r *Report) Awaits() Ratio { return r.ratio(NeverWoken) }

func (r *Report) ratio(kind Kind) (ratio Ratio) {
	for at, covered := range r.covered {
		if at.kind != kind {
			continue
		}
		if ratio.Total++; covered {
			ratio.Covered++
		}
	}
	return ratio
}

// Gaps lists what did not happen, by file and place. An await that was never run is listed only as that.
func (r *Report) Gaps() []Gap {
	var gaps []Gap
	for at, covered := range r.covered {
		run, isStatement := r.covered[point{at.path, at.line, at.col, NeverRun}]
		listedAsNeverRun := at.kind == NeverWoken && isStatement && !run
		if covered || listedAsNeverRun {
			continue
		}
		f := r.files[at.path]
		gap := Gap{Kind: at.kind, Name: f.name, Path: at.path, Line: at.line, Col: at.col}
		if at.line >= 1 && at.line <= len(f.lines) {
			gap.Source = f.lines[at.line-1]
		}
		gaps = append(gaps, gap)
	}
	slices.SortFunc(gaps, func(a, b Gap) int { return cmp.Or(strings.Compare(a.Path, b.Path), a.Line-b.Line, a.Col-b.Col) })
	return gaps
}
