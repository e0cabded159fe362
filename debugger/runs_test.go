package debugger

import (
	"bytes"
	"context"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/ceutui/ceutui/debugger/op"
	"github.com/ceutui/ceutui/debugger/record"
)

// A gate keeps back inputs from a program, which then seems slow.
type gate struct {
	mutex   sync.Mutex
	closed  bool
	kept    []func()
	reached chan struct{}
}

type gatedTarget struct {
	Target
	gate *gate
}

func gated(src Source) (Source, *gate) {
	g := &gate{reached: make(chan struct{}, 1)}
	return Source{Info: src.Info, Start: func(ctx context.Context) (Target, error) {
		target, err := src.Start(ctx)
		return gatedTarget{target, g}, err
	}}, g
}

func (t gatedTarget) Send(data []byte) error {
	g := t.gate
	g.mutex.Lock()
	defer g.mutex.Unlock()
	if !g.closed || record.Op(data[0]) != record.OpInput {
		return t.Target.Send(data)
	}
	g.kept = append(g.kept, func() { _ = t.Target.Send(data) })
	g.reached <- struct{}{}
	return nil
}

func (g *gate) shut() {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	g.closed = true
}

func (g *gate) open() {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	for _, send := range g.kept {
		send()
	}
	g.closed, g.kept = false, nil
}

func TestEveryNewRunKeepsTheOldOne(t *testing.T) {
	text := readProgram(t, "counter.ceu")
	u := debugSource(t, build(t, text), Options{})
	u.types("emit ADD 1", "emit ADD 2", "emit ADD 3", "break 28", "goto 2", "step")
	first := portrait(u.View())
	u.sees("wait next", "`runs 1` goes back")
	u.edits("// a line\n" + strings.Replace(text, "v + n", "v + n * 2", 1))
	u.types("restart")
	u.sees("runs", "1  the first; reactions 0 to 3", "2  run 1 up to reaction 2", "10s", "3  run 2 on build 2", "> 4  restarted from run 3")
	u.sees("breakpoints", "main.ceu:29")

	u.sees("compare 1 2", "run 2 first differs from run 1 in reaction 3: it is caused by timer, not by ADD 3")
	u.sees("compare 2 3", "in reaction 1: v is 2, and was 1, written at main.ceu:11")
	u.sees("compare", "run 4 first differs from run 3 in reaction 1: only run 3 has it (ADD 1)")
	u.sees("compare 4 1", "only run 1 has it")
	u.sees("compare 1 1", "do not differ")
	u.fails("runs 9", "there is no run 9")

	if u.types("runs 1"); portrait(u.View()) != first {
		t.Errorf("got\n%s\nwant\n%s", portrait(u.View()), first)
	}
	u.sees("breakpoints", "main.ceu:28")
	u.fails("compare", "comes from no other")
	u.sees("continue", "end of reaction 3", "this run was left here")
	u.sees("reaction", "a new run starts", "end of reaction 4 (timer)")
	u.types("expect v == 6", "runs 1", "emit ADD 4", "expect v == 10", "restart", "emit ADD 1", "expect v == 2")
}

func TestARebuildInThePastReplaysEveryInput(t *testing.T) {
	text := readProgram(t, "counter.ceu")
	u := debugSource(t, build(t, text), Options{})
	for i := range 15 {
		u.does(op.Emit{Input: "ADD", Values: strconv.Itoa(i)})
	}
	u.types("goto 3", "step")
	want := u.View().Status().Place.Line
	got := u.edits(strings.Replace(text, "v + n", "v + n + n / 12", 1))
	if !strings.Contains(got, "replayed to reaction 15; the runs first differ in reaction 13: v is 79, and was 78") {
		t.Errorf("got %s", got)
	}
	if s := u.View().Status(); s.Reaction != 3 || s.Place.Line != want || !s.Past || s.Progress != (Progress{}) {
		t.Errorf("the cursor is at %+v", s)
	}
	u.types("reaction")
	u.edits(text)
	u.sees("where", "end of reaction 3")
}

func TestTheCursorFollowsItsInputWhenTimersChange(t *testing.T) {
	text := readProgram(t, "counter.ceu")
	u := debugSource(t, build(t, text), Options{})
	u.types("wait 11s", "emit ADD 1", "emit ADD 1", "emit ADD 1", "goto 3")
	if got := u.edits(strings.Replace(text, "await 10s", "await 5s", 1)); !strings.Contains(got, "in reaction 1: it happens at 5s, not at 10s") {
		t.Errorf("got %s", got)
	}
	u.sees("where", "reaction 4 (ADD 1)")
	u.types("expect v == 1")
}

func TestABadEditLosesNoInput(t *testing.T) {
	text := readProgram(t, "counter.ceu")
	u := debugSource(t, build(t, text), Options{})
	u.types("emit ADD 1", "emit ADD 0", "emit ADD 2", "emit RESET", "emit ADD 5")
	if got := u.edits(strings.Replace(text, "v + n", "v + n / n", 1)); !strings.Contains(got, "fault") {
		t.Errorf("got %s", got)
	}
	u.edits(strings.ReplaceAll(text, "RESET", "AGAIN"))
	u.edits(text)
	u.sees("compare 1", "do not differ")
}

func TestARebuildInTheMiddleOfAWaitFindsNoDifference(t *testing.T) {
	const program = "var int late = 0;\nloop do\n late = await 1s;\n _printf(\"%d\\n\", late);\nend\n"
	u := debugSource(t, build(t, program), Options{})
	u.types("break 4", "wait 10s", "continue", "delete")
	if got := u.edits(program); !strings.Contains(got, "do not differ so far\nmain.ceu:4: reaction 2") {
		t.Errorf("got %s", got)
	}
	u.types("goto end")
	u.sees("wait 0s", "end of reaction 10 (timer) at 10s")
}

func TestACancelledReplayLeavesTheOldRun(t *testing.T) {
	src, gate := gated(build(t, readProgram(t, "counter.ceu")))
	u := debugSource(t, src, Options{Rebuild: func(context.Context) (Source, error) { return src, nil }})
	u.types("emit ADD 1", "emit ADD 2", "emit ADD 3", "goto 2")
	want := portrait(u.View())
	gate.shut()
	for _, line := range []string{"reload", "emit RESET"} {
		answer := u.starts(t.Context(), line)
		<-gate.reached
		u.waitsUntil("the progress shows", func(v *View) bool { return v.Status().Progress.Activity == Replaying })
		u.types("pause")
		if got := answer(); !strings.Contains(got, "cancelled, and this is still run 1") || portrait(u.View()) != want {
			t.Fatalf("%s: got %s\n%s", line, got, portrait(u.View()))
		}
	}
	gate.open()
	u.sees("reload", "replayed to reaction 3; the runs do not differ")
}

func TestRunsShareTheBudget(t *testing.T) {
	const program = "var int n = 0;\nevery 1s do\n loop i in 2000 do n = n + i; end\nend\n"
	u := debugSource(t, build(t, program), Options{Budget: 4 * minBudget})
	for range 12 {
		u.types("restart", "wait 40s")
		var kept int64
		for _, r := range u.View().Runs() {
			if !r.Current {
				kept += r.Bytes
			}
		}
		if span := u.View().Timeline(); span.Trimmed || kept+span.Bytes > span.Budget {
			t.Fatalf("old runs take %d bytes beside %+v", kept, span)
		}
	}
	u.sees("runs", "12  restarted", "> 13", "dropped to stay within 4 MiB")
	u.fails("runs 1", "was dropped")
	u.sees("runs 12", "reaction 40")
}

func TestSaveCanKeepAFile(t *testing.T) {
	u, path := debugFile(t, "counter.ceu"), filepath.Join(t.TempDir(), "test.script")
	save := op.Save{Path: path, KeepExisting: true}
	if _, ok := op.Find[op.Saved](u.does(save)); !ok {
		t.Fatal("a new file was not saved")
	}
	before, _ := os.ReadFile(path)
	u.types("emit RESET")
	exists, _ := op.Find[op.Exists](u.does(save))
	if after, _ := os.ReadFile(path); exists.Path != path || !bytes.Equal(before, after) {
		t.Errorf("got %+v, and the file has %q", exists, after)
	}
}

const longVector = `input int PUT;
var int[] xs;
var char[] text;
loop i in 3000 do
    xs = [] .. xs .. [i];
    text = [] .. text .. "a";
end
every n in PUT do
    xs[2900] = n;
    text[2900] = 'b';
end
`

func TestALongVectorIsComparedAndWatchedWhole(t *testing.T) {
	u := debugSource(t, build(t, longVector), Options{})
	u.types("reaction", "watch xs", "watch text")
	u.sees("emit PUT 1", "watchpoint 1: xs changed")
	u.sees("continue", "watchpoint 2: text changed")
	u.types("delete", "restart", "emit PUT 2")
	u.sees("compare", "reaction 1: it is caused by PUT 2")
	for _, c := range []struct{ from, to, want string }{
		{"= n;", "= n + 1;", "in reaction 1: xs[2900] is 3, and was 2, written at main.ceu:9"},
		{"in 3000", "in 3001", "in reaction 0: $text is 3001, and was 3000"},
	} {
		u.edits(longVector)
		if got := u.edits(strings.Replace(longVector, c.from, c.to, 1)); !strings.Contains(got, c.want) {
			t.Errorf("got %.300s, want %s", got, c.want)
		}
	}
}
