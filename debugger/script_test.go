package debugger

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/compiler/source"
	"github.com/ceutui/ceutui/debugger/internal/command"
	"github.com/ceutui/ceutui/debugger/op"
)

func scriptOf(t testing.TB, text string) op.RunScript {
	t.Helper()
	script, err := command.ParseScript(&source.File{Name: "a.script", Text: text})
	if err != nil {
		t.Fatal(err)
	}
	return op.RunScript{Script: script, Restart: true}
}

func (u user) scriptIs(state ScriptState, line int) {
	u.t.Helper()
	if got := u.View().Status().Script; got.State != state || got.Line != line {
		u.t.Fatalf("the script is %+v, want state %d at line %d", got, state, line)
	}
}

const twoAdds = "emit ADD 1\nexpect v == 1\nemit ADD 2\nprint v\nexpect v == %d\n"

func TestAHeldScriptHasNoVerdictUntilItsEnd(t *testing.T) {
	u := debugFile(t, "counter.ceu")
	u.types("break 10")
	for _, last := range []int{3, 4} {
		script, printed := scriptOf(t, fmt.Sprintf(twoAdds, last)), ""
		script.Answer = func(r op.Result) error {
			printed += strings.Join(Answer(r).Lines, "")
			return nil
		}
		if news := News(u.does(script)); len(news) != 1 || !strings.Contains(news[0], "held at its line 1, with no verdict") {
			t.Errorf("got %q", news)
		}
		u.scriptIs(ScriptHeld, 1)
		u.sees("continue", "main.ceu:10: reaction 2", "breakpoint 1", "held at its line 3")
		reply, err := u.Exec(t.Context(), "continue")
		if printed != "v = 3" {
			t.Errorf("the script printed %q", printed)
		}
		if last == 3 {
			u.scriptIs(ScriptPassed, 5)
			if err != nil || reply.Lines[1] != "a.script was played, and no expectation failed" {
				t.Errorf("got %q, %v", reply.Lines, err)
			}
			continue
		}
		u.scriptIs(ScriptFailed, 5)
		list, _ := errors.AsType[diag.List](err)
		if _, isFailure := errors.AsType[*Failure](err); !isFailure || len(list) != 1 || list[0].Pos.Line != 5 || len(reply.Lines) != 1 {
			t.Errorf("got %q, %v", reply.Lines, err)
		}
	}
}

func TestStepsGoThroughAHeldScriptAndMeetItsExpectations(t *testing.T) {
	u := debugFile(t, "counter.ceu")
	u.types("break 10")
	u.does(scriptOf(t, "emit ADD 1\nemit ADD 2\nexpect v == 9\nemit ADD 3\n"))
	u.types("delete")
	u.sees("next", "main.ceu:11: reaction 1")
	u.sees("reaction 2", "end of reaction 2 (ADD 2)", "held at its line 2")
	u.sees("reverse-continue", "reaction 0")
	u.sees("reaction 3", "end of reaction 2")
	u.fails("step", "v is 3, expected 9")
	u.scriptIs(ScriptFailed, 3)
}

func TestAScriptIsNotHeldByItsOwnBreakpoints(t *testing.T) {
	u := debugFile(t, "counter.ceu")
	u.types("break 28")
	u.does(scriptOf(t, "break 10\nemit ADD 1\nexpect v == 0\nreaction\nexpect v == 1\nemit RESET\nexpect v == 0\n"))
	u.scriptIs(ScriptHeld, 6)
	u.types("goto start")
	u.sees("continue", "main.ceu:10", "held at its line 6")
	u.sees("continue", "main.ceu:28")
	u.sees("continue", "no expectation failed")
}

func TestABreakpointInTheBootHoldsAScriptBeforeItsFirstLine(t *testing.T) {
	u := debugFile(t, "counter.ceu")
	u.types("break 32")
	u.does(scriptOf(t, "expect v == 7\n"))
	u.scriptIs(ScriptHeld, 1)
	u.fails("continue", "v is 0, expected 7")
}

func TestChangingTheRunGivesUpAHeldScript(t *testing.T) {
	u := debugFile(t, "counter.ceu")
	u.types("break 10")
	for _, line := range []string{"set seen = 5", "restart"} {
		u.does(scriptOf(t, fmt.Sprintf(twoAdds, 3)))
		u.fails("emit NOTHING", "no input")
		u.scriptIs(ScriptHeld, 1)
		u.sees(line, "given up at its line 1, with no verdict")
		u.scriptIs(ScriptAbandoned, 1)
	}
}

func TestAFaultIsNoPass(t *testing.T) {
	u := debugSource(t, build(t, "input int GO;\nvar int[2] xs = [1, 2];\nvar int i = await GO;\nescape xs[i];\n"), Options{})
	if news := News(u.does(scriptOf(t, "emit GO 2\nexpect i == 1\n"))); len(news) != 1 || !strings.Contains(news[0], "did not pass") {
		t.Errorf("got %q", news)
	}
	u.scriptIs(ScriptFaulted, 1)
}

func TestAPauseHoldsAScript(t *testing.T) {
	src, gate := gated(build(t, readProgram(t, "counter.ceu")))
	u := debugSource(t, src, Options{})
	path := filepath.Join(t.TempDir(), "slow.script")
	if err := os.WriteFile(path, []byte("emit ADD 1\nemit ADD 2\nexpect v == 3\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	gate.shut()
	answer := u.starts(t.Context(), "script "+path)
	<-gate.reached
	u.types("pause")
	if got := answer(); !strings.Contains(got, "paused") || !strings.Contains(got, "held at its line 1") {
		t.Fatalf("got %s", got)
	}
	gate.open()
	u.sees("continue", "no expectation failed")
}

func TestAScriptCannotPlayAnother(t *testing.T) {
	if _, err := command.ParseScript(&source.File{Name: "a.script", Text: "script a.script"}); err == nil || !strings.Contains(err.Error(), "cannot play another") {
		t.Errorf("got %v", err)
	}
}
