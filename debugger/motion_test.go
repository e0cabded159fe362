package debugger

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/ceutui/ceutui/compiler/source"
	"github.com/ceutui/ceutui/debugger/internal/command"
)

func TestSteppingIntoOverAndOutOfAnEmit(t *testing.T) {
	u := debugFile(t, "counter.ceu")
	u.sees("where", "main.ceu:5: reaction 0 (boot)")
	u.types("break 11")
	u.sees("emit ADD 3", "main.ceu:11: reaction 1 (ADD 3)", "breakpoint 1")
	u.sees("step", "main.ceu:16")
	u.sees("stack", "#0 emit changed 3", "main.ceu:11")
	u.sees("out", "reaction 1")
	u.sees("stack", "no emit is pending")
	u.sees("reverse-next", "main.ceu:11")
	u.sees("print seen", "seen = 0")
	u.types("next")
	u.sees("print seen", "seen = 1")
	u.sees("back 2", "main.ceu:1")
	u.sees("reverse-out", "main.ceu:11")
	u.sees("reaction", "end of reaction 1")
	u.types("delete")
	u.sees("reverse-reaction", "end of reaction 0")
	u.sees("reverse-continue", "main.ceu:5", "the history starts here")
}

func TestTheProgramIsNotRunPastTheCursorsReaction(t *testing.T) {
	u := debugFile(t, "counter.ceu")
	for _, line := range []string{"step 30", "reaction", "break 23", "continue", "delete", "watch seen", "continue", "delete", "next 3"} {
		u.types(line)
		if v := u.View(); v.Timeline().Last != v.Status().Reaction {
			t.Fatalf("after %s the cursor is in reaction %d and the program in %d", line, v.Status().Reaction, v.Timeline().Last)
		}
	}
}

func TestBreakpointsHoldInBothDirections(t *testing.T) {
	u := debugFile(t, "counter.ceu")
	u.types("emit ADD 1", "emit ADD 2", "emit RESET", "emit ADD 4", "emit ADD 0")
	for _, c := range []struct{ breakpoint, backwards, forwards string }{
		{"break 16 if x == 3", "main.ceu:16: reaction 2", "main.ceu:16: reaction 2"},
		{"break RESET", "main.ceu:28: reaction 3", "main.ceu:28: reaction 3"},
		{"break changed if v > 2", "main.ceu:16: reaction 5", "main.ceu:16: reaction 2"},
		{"watch v", "main.ceu:10: reaction 4", "main.ceu:11: reaction 1"},
		{"watch seen > 100", "main.ceu:23: reaction 3", "reaction 3"},
	} {
		u.types("goto end", c.breakpoint)
		u.sees("reverse-continue", c.backwards)
		u.types("goto start")
		u.sees("continue", c.forwards)
		u.types("delete")
	}
}

func TestBreakpointMistakes(t *testing.T) {
	u := debugFile(t, "counter.ceu")
	u.fails("break 99", "no statement at or after line 99")
	u.fails("break other.ceu:3", "no file other.ceu")
	u.fails("break RESTE", "did you mean `RESET`")
	u.fails("break 10 if sean > 1", "did you mean `seen`")
	u.fails("break 10 if", "usage: break")
	u.fails("delete 7", "no breakpoint 7")
	u.sees("break 2", "breakpoint 1 at main.ceu:5")
	u.types("break 10 if 1 / (n - 2)")
	u.sees("emit ADD 2", "condition fails: division by zero")
}

func TestInputsWaitTheirTurnBehindABreakpoint(t *testing.T) {
	u := debugFile(t, "counter.ceu")
	u.types("break 32")
	u.sees("emit ADD 5", "main.ceu:32: reaction 0", "1 input still to be given")
	u.types("reaction", "reaction")
	u.sees("print v", "v = 5")
}

func TestWhy(t *testing.T) {
	u := debugFile(t, "counter.ceu")
	u.types("break 17", "emit ADD 3")
	u.sees("why", "input ADD 3", "wakes await ADD  main.ceu:9", "emit changed 3  main.ceu:11", "wakes await changed  main.ceu:15", "main.ceu:17")
	u.types("delete", "emit RESET")
	u.sees("why v", "input RESET", "writes v, which is now 0  main.ceu:28")
	u.sees("why 25", "input RESET", "the par/or aborts await 10s at main.ceu:25  main.ceu:21", "the finalizer runs  main.ceu:22")
	u.sees("why 9", "reaches await ADD", "still waits")
	u.fails("why 10", "no trail has waited at main.ceu:10")
	u.types("set v = 8")
	u.sees("why v", "changed by `set` after reaction 2")
	u.sees("emit UNUSED", "dropped")
	u.sees("reactions", "RESET", "UNUSED", "dropped")

	reply, _ := u.Exec(t.Context(), "why 25")
	u.sees("goto @"+fmt.Sprint(reply.Steps[1].Moment), "main.ceu:28: reaction 2")
}

func TestWhyAFrameOrAnOrganismWasAborted(t *testing.T) {
	u := debugFile(t, "zoo.ceu")
	u.types("emit SPAWN 900", "emit CLEAR")
	u.sees("why 32", "input CLEAR", "the watching aborts await (this.period)ms in Cell", "the finalizer runs in Cell  main.ceu:28")
	u.types("emit WALK", "wait 150ms", "emit PRUNE")
	u.sees("why 94", "input PRUNE", "the mutation", "main.ceu:109", "aborts await 100ms")
}

func TestAnEndlessLoopCanBePausedAndStaysWithinTheBudget(t *testing.T) {
	u := debugSource(t, build(t, "var int n = 0;\nloop i in 2000000000 do\n    n = n + 1;\nend\nescape n;\n"), Options{Budget: minBudget})
	ctx, cancel := context.WithCancel(t.Context())
	answer := u.starts(ctx, "continue")
	u.waitsUntil("the oldest part is dropped", func(v *View) bool { return v.Timeline().Trimmed })
	cancel()
	if got := answer(); !strings.Contains(got, "paused") {
		t.Fatalf("got %s", got)
	}
	if span := u.View().Timeline(); span.Bytes > span.Budget+512<<10 {
		t.Errorf("the history takes %d bytes of %d", span.Bytes, span.Budget)
	}
	before := portrait(u.View())
	if u.types("back 5", "step 5"); portrait(u.View()) != before {
		t.Errorf("got\n%s\nwant\n%s", portrait(u.View()), before)
	}
	u.sees("reactions", "older ones were dropped")

	answer = u.starts(t.Context(), "reaction")
	u.waitsUntil("it runs", func(v *View) bool { return v.Status().Running })
	u.sees("pause", "paused")
	answer()
}

func TestPlayFollowsTheWallAndTakesInputs(t *testing.T) {
	u := debugFile(t, "zoo.ceu")
	began := time.Now()
	answer := u.starts(t.Context(), "play")
	u.waitsUntil("the clock moves", func(v *View) bool { return v.Status().Time > 60*time.Millisecond })
	u.types("emit PUSH 7")
	u.sees("print pushed", "[7]")
	u.fails("set busy = 5", "does not fit")
	if s := u.View().Status(); !s.Running || !s.RealTime || s.Time > time.Since(began)+50*time.Millisecond {
		t.Errorf("after %v: %+v", time.Since(began), s)
	}
	u.types("break 73", "emit SPAWN 5")
	if got := answer(); !strings.Contains(got, "main.ceu:73") {
		t.Errorf("got %s", got)
	}
}

func TestAFaultKeepsTheHistory(t *testing.T) {
	u := debugSource(t, build(t, "input int GO;\nvar int[2] xs = [1, 2];\nvar int i = await GO;\nescape xs[i];\n"), Options{})
	u.sees("emit GO 2", "main.ceu:4:", ": fault: ")
	u.fails("emit GO 1", "has faulted")
	u.sees("back", "main.ceu:4: reaction 1")
	u.sees("print i", "i = 2")
	u.types("reverse-reaction")
	u.sees("emit GO 1", "a new run", "result: 2")
}

func TestCloseEndsACommand(t *testing.T) {
	u := debugFile(t, "zoo.ceu")
	answer := u.starts(t.Context(), "play")
	u.waitsUntil("it runs", func(v *View) bool { return v.Status().Running })
	u.Close()
	answer()
	u.fails("step", ErrClosed.Error())
}

func TestAScriptStopsAtABreakpointAndGoesOnLater(t *testing.T) {
	u := debugFile(t, "counter.ceu")
	script, err := command.ParseScript(&source.File{Name: "a.script", Text: "emit ADD 1\nemit RESET\nwait 1s\nemit ADD 5\n"})
	if u.types("break RESET"); err == nil {
		err = u.Play(t.Context(), script, nil)
	}
	if err != nil {
		t.Fatal(err)
	}
	u.sees("where", "reaction 2 (RESET)")
	u.sees("reaction 2", "end of reaction 3 (ADD 5) at 1s")
}

func TestAWatchpointWaitsForItsVariable(t *testing.T) {
	u := debugFile(t, "zoo.ceu")
	u.types("watch age", "watch result", "restart")
	u.sees("emit SPAWN 900", "watchpoint 2: result changed from nothing to 1800")
	u.sees("wait 1s", "at 250ms", "watchpoint 1: age changed from 0 to 1")
}

func TestARepeatedMoveIsTheSameAsSeveral(t *testing.T) {
	u := debugFile(t, "zoo.ceu")
	u.types("emit SPAWN 20", "emit WALK", "emit SPAWN 70", "wait 1s")
	for _, move := range []string{"step", "next", "reaction", "back", "reverse-next", "reverse-reaction"} {
		u.types("goto 3", "step 4", move+" 9")
		want := u.View().Status().Moment
		u.types("goto 3", "step 4")
		for range 9 {
			u.types(move)
		}
		if got := u.View().Status().Moment; got != want {
			t.Errorf("%s: got moment %d, want %d", move, got, want)
		}
	}
}

func TestContinueReachesTimersPastEndlessWork(t *testing.T) {
	for _, work := range []string{"async do loop do end end", "async/thread do loop do _usleep(1000); end end"} {
		u := debugSource(t, build(t, "native do\n##include <unistd.h>\nend\npar/or do "+work+" with await 1s; await 1s; end escape 7;"), Options{})
		u.sees("continue", "result: 7")
	}
}

func TestEveryBreakpointThatHoldsIsReported(t *testing.T) {
	u := debugSource(t, build(t, "input void A;\nvar int x = 0;\nawait A;\nx = 1;\nawait FOREVER;\n"), Options{})
	u.types("reaction", "watch x", "watch x > 0", "break 5")
	u.sees("emit A", "watchpoint 1: x changed from 0 to 1; watchpoint 2: x > 0 changed from false to true; breakpoint 3")
	if v := u.View(); v.Status().Reason != AtBreakpoint || len(v.Hits()) != 3 || v.Hits()[0].New != "1" {
		t.Errorf("got %+v", v.Hits())
	}
	u.types("break 4")
	u.sees("reverse-continue", "main.ceu:4", "watchpoint 1", "watchpoint 2", "breakpoint 4")
}

func TestAPauseSaysThatTheProgramIsInsideC(t *testing.T) {
	signal := filepath.Join(t.TempDir(), "go-on")
	program := fmt.Sprintf("native do\n##include <unistd.h>\nvoid block(void) { while (access(%q, 0)) if (usleep(200000)) _exit(1); }\nend\n_block();\nescape 1;\n", signal)
	u := debugSource(t, build(t, program), Options{})
	answer := u.starts(t.Context(), "continue")
	u.waitsUntil("it runs", func(v *View) bool { return v.Status().Running })
	u.types("pause")
	u.waitsUntil("it is known to be in C", func(v *View) bool { return v.Status().InC })
	u.sees("where", "main.ceu:5", "paused", "still inside C")
	answer()
	if err := os.WriteFile(signal, nil, 0o644); err != nil {
		t.Fatal(err)
	}
	u.waitsUntil("it is back", func(v *View) bool { return !v.Status().InC })
	u.sees("continue", "result: 1")
}
