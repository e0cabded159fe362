package boardlink_test

import (
	"context"
	"fmt"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/ceutui/ceutui/compiler"
	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/internal/testenv"
	"github.com/ceutui/ceutui/runtime"
)

func onHost(t *testing.T, path string) *session {
	t.Helper()
	testenv.Need(t, "c++")
	out := check(t, path).Generate(compiler.Target{Debug: true, Int16: true})
	exe, err := runtime.Build(t.Context(), out, runtime.BuildOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return open(t, &session{t: t}, debugger.Source{Info: out.Info, Start: func(context.Context) (debugger.Target, error) {
		return runtime.Start(exe, runtime.StartOptions{})
	}})
}

// frameName differs between the two, since the board's count of frames starts when it is attached to.
var frameName = regexp.MustCompile(`^frame @?\w+$`)

// describe tells what a reaction ran and emitted, and what it left.
func describe(s *session, r debugger.Reaction) string {
	text := fmt.Sprintln(r.Cause, "at", r.Time)
	s.do(fmt.Sprint("goto ", r.Number))
	for _, site := range s.View().Trace() {
		text += fmt.Sprint(site, " ")
	}
	if s.View().Status().Phase == debugger.AtStatement {
		s.do("reaction")
	}
	view := s.View()
	lines, _ := view.Output(0, 1<<20)
	for _, line := range lines {
		if line.Kind == debugger.OutputEvent && line.Moment >= r.Moment {
			text += "\n" + line.Text
		}
	}
	trails, _ := view.Trails(0, 1000)
	for _, trail := range trails {
		text += fmt.Sprint("\n", trail.Depth, " ", trail.Place.Line, " ", frameName.ReplaceAllString(trail.Label, "frame"))
		for _, v := range view.Variables(trail.Scope) {
			text += " " + v.Name + "=" + v.Value
		}
	}
	timers, _ := view.Timers(0, 1000)
	for _, timer := range timers {
		text += fmt.Sprint("\ndue at ", view.Status().Time+timer.Left)
	}
	return text
}

func reactionsFrom(s *session, start time.Duration) (list []debugger.Reaction) {
	timeline := s.View().Timeline()
	for _, r := range s.View().Reactions(timeline.First, timeline.Last-timeline.First+1) {
		if r.Time >= start {
			list = append(list, r)
		}
	}
	return list
}

// TestTheBoardAndTheHostAgree presses a button on the simulated Uno, gives the host the same
// inputs at the same logical times, and compares every reaction.
func TestTheBoardAndTheHostAgree(t *testing.T) {
	for name, length := range map[string]time.Duration{"blink": 1100 * ms, "crossing": 3800 * ms, "pulses": 1300 * ms, "melody": 1800 * ms} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			uno, board := attached(t, benchProgram(name))
			for press := range 5 {
				uno.Drive(2, 1)
				uno.Run(40 * ms)
				uno.Drive(2, 0)
				uno.Run(time.Duration(20+press) * ms)
			}
			end := board.View().Status().Time + length
			uno.Await("the board's time", func() bool { return board.View().Status().Time > end })
			board.do("pause")
			if board.View().Status().Phase == debugger.AtStatement {
				board.do("reaction")
			}
			compare(t, reactionsFrom(board, 0), board, onHost(t, benchProgram(name)))
		})
	}
}

func compare(t *testing.T, seen []debugger.Reaction, board, host *session) {
	var now time.Duration
	for _, r := range seen {
		if host.do(fmt.Sprintf("wait %dus", (r.Time - now).Microseconds())); strings.HasPrefix(r.Cause, "PIN") {
			host.do("emit " + r.Cause)
		}
		now = r.Time
	}
	simulated := reactionsFrom(host, seen[0].Time)
	if len(simulated) != len(seen) || len(seen) < 2 {
		t.Fatalf("the board had the reactions\n%v\nand the host\n%v", seen, simulated)
	}
	for i := range seen {
		if got, want := describe(board, seen[i]), describe(host, simulated[i]); got != want {
			t.Fatalf("the board:\n%s\nthe host:\n%s", got, want)
		}
	}
}
