package waves

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/ceutui/ceutui/debugger/internal/breaks"
	"github.com/ceutui/ceutui/debugger/internal/describe"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
	"github.com/ceutui/ceutui/debugger/internal/model"
)

// A trace is a variable of a value change dump.
type trace struct {
	scope, name string
	kind        string // event, wire, integer or real
	changes     []model.Change
}

// WriteVCD writes the events, the pins, the main program's numbers and the watched expressions as a value change dump.
func WriteVCD(ctx context.Context, w io.Writer, log *history.Log, here inspect.Machine, points []*breaks.Point) error {
	signals, err := Sample(ctx, log, here, 0, log.Reaction, dumpedExpressions(here, points))
	if err != nil {
		return err
	}
	traces, out := tracesOf(signals), bufio.NewWriter(w)
	fmt.Fprint(out, "$version ceutui $end\n$timescale 1us $end\n")
	for i, t := range traces {
		if i == 0 || t.scope != traces[i-1].scope {
			fmt.Fprintf(out, "$scope module %s $end\n", t.scope)
		}
		width := map[string]int{"event": 1, "wire": 1, "integer": 64, "real": 64}[t.kind]
		fmt.Fprintf(out, "$var %s %d %s %s $end\n", t.kind, width, vcdCode(i), t.name)
		if i+1 == len(traces) || t.scope != traces[i+1].scope {
			fmt.Fprint(out, "$upscope $end\n")
		}
	}
	fmt.Fprint(out, "$enddefinitions $end\n")
	writeChanges(out, traces, describe.Duration(log.First().Time), describe.Duration(log.Time))
	return out.Flush()
}

func dumpedExpressions(m inspect.Machine, points []*breaks.Point) []string {
	names := m.State.Graph().Names()
	for _, x := range m.Vars {
		if kind := m.Types[x.Type].Kind; x.Unit == 0 && x.Func == history.None && !x.Hidden && kind.MayBeNumber() {
			names = append(names, x.Name)
		}
	}
	for _, x := range points {
		if x.Kind == model.Watchpoint {
			names = append(names, x.Subject)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func tracesOf(signals []model.Signal) []trace {
	var traces []trace
	taken := map[string]int{}
	add := func(scope, name, kind string, changes []model.Change) {
		name = strings.Map(func(r rune) rune {
			if r <= ' ' || r > '~' || strings.ContainsRune("[]$", r) {
				return '_'
			}
			return r
		}, cmp.Or(name, "_"))
		if taken[scope+name]++; taken[scope+name] > 1 {
			name = fmt.Sprintf("%s_%d", name, taken[scope+name])
		}
		traces = append(traces, trace{scope, name, kind, changes})
	}
	for _, s := range signals {
		scope := [...]string{"events", "pins", "variables"}[s.Kind]
		if s.Kind == model.EventSignal {
			add(scope, s.Name, "event", s.Changes)
			s.Name += "_value"
		}
		if slices.ContainsFunc(s.Changes, func(c model.Change) bool { return c.Numeric }) {
			add(scope, s.Name, vcdKind(s), s.Changes)
		}
	}
	if len(traces) == 0 { // readers refuse a dump without variables
		add("events", "boot", "event", []model.Change{{}})
	}
	return traces
}

func vcdKind(s model.Signal) string {
	kind := "wire"
	for _, c := range s.Changes {
		switch {
		case c.Number != math.Trunc(c.Number) || math.Abs(c.Number) >= math.MaxInt64:
			return "real"
		case c.Number != 0 && c.Number != 1 || s.Kind != model.PinSignal && c.Numeric && c.Text != "true" && c.Text != "false":
			kind = "integer"
		}
	}
	return kind
}

// vcdCode is the short name of a trace, in printable characters.
func vcdCode(i int) string {
	const letters = 'z' - 'a' + 1
	code := string(rune('a' + i%letters))
	if i >= letters {
		code += vcdCode(i / letters)
	}
	return code
}

func writeChanges(out io.Writer, traces []trace, first, last time.Duration) {
	type ref struct{ trace, index int32 }
	var refs []ref
	for i, t := range traces {
		for k := range t.changes {
			refs = append(refs, ref{int32(i), int32(k)})
		}
	}
	change := func(r ref) *model.Change { return &traces[r.trace].changes[r.index] }
	slices.SortStableFunc(refs, func(a, b ref) int {
		return cmp.Or(cmp.Compare(change(a).Time, change(b).Time), change(a).Reaction-change(b).Reaction)
	})
	now := first
	fmt.Fprintf(out, "#%d\n", now.Microseconds())
	for _, r := range refs {
		c, code := change(r), vcdCode(int(r.trace))
		if c.Time > now {
			now = c.Time
			fmt.Fprintf(out, "#%d\n", now.Microseconds())
		}
		switch kind := traces[r.trace].kind; {
		case kind == "event":
			fmt.Fprintf(out, "1%s\n", code)
		case kind == "real" && c.Numeric:
			fmt.Fprintf(out, "r%.16g %s\n", c.Number, code)
		case kind == "real":
		case kind == "wire" && c.Numeric:
			fmt.Fprintf(out, "%d%s\n", int(c.Number), code)
		case kind == "wire":
			fmt.Fprintf(out, "x%s\n", code)
		case c.Numeric:
			fmt.Fprintf(out, "b%b %s\n", uint64(int64(c.Number)), code)
		default:
			fmt.Fprintf(out, "bx %s\n", code)
		}
	}
	if last > now {
		fmt.Fprintf(out, "#%d\n", last.Microseconds())
	}
}
