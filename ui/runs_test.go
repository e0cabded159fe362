package ui

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestAScriptThatStopsIsHeldUntilItsVerdict(t *testing.T) {
	u := debugs(t, "counter.ceu").commands("break 9")
	script := write(t, filepath.Join(filepath.Dir(u.app.program.Path()), "sum.script"), "emit ADD 1\nemit ADD 2\nexpect total == 4\n")
	u.commands("script "+script).sees("paused at breakpoint 1", "script held: sum.script:1").loses("no expectation failed")
	u.types("c").sees("script held: sum.script:2")
	u.types("c").sees("sum.script:3", "total is 3, expected 4").loses("script held")
}

func TestSavingInThePastKeepsTheLaterInputs(t *testing.T) {
	u := debugs(t, "counter.ceu").commands("emit ADD 2", "emit ADD 3", "emit RESET", "emit ADD 4", "goto 1")
	u.commands("14").types("e", "end", "backspace", "backspace", "7;", "ctrl+s")
	u.sees("replayed to reaction 4", "first differ in reaction 3", "reaction 1 (ADD 2)", "in the past")
	u.types("esc").commands("goto end").sees("total is 11")
}

func TestAKeyCancelsALongReplay(t *testing.T) {
	text := "native do\n    static void spin(int on) { while (on) { } }\nend\nnative _spin();\nawait 1s;\n_spin(0);\nawait FOREVER;\n"
	u := starts(t, Options{Path: write(t, workspace(t, "slow.ceu"), text)}).commands("wait 2s", "6")
	u.types("e", "end", "left", "left", "backspace", "1", "ctrl+s").sees("replaying", "ctrl+c cancels")
	u.types("ctrl+c").waits().types("esc").sees("reaction 1 (timer)", "older than the source; ctrl+s")
}

func TestSavingTheHistoryAsksBeforeItReplacesAFile(t *testing.T) {
	u := debugs(t, "counter.ceu").commands("emit ADD 2")
	const handwritten = "expect total == 0\n"
	path := write(t, filepath.Join(filepath.Dir(u.app.program.Path()), "timer.script"), handwritten)
	if u.commands("save " + path).sees("already exists").types("esc").waits(); read(t, path) != handwritten {
		t.Fatal("the file was replaced without a yes")
	}
	if u.commands("save " + path).types("y").sees("saved the inputs"); !strings.Contains(read(t, path), "emit ADD 2") {
		t.Errorf("the file holds %q", read(t, path))
	}
}

func TestANoticeStandsWhileTheProgramIsOlderThanTheSource(t *testing.T) {
	u := debugs(t, "counter.ceu").types("e", "junk ", "esc").sees("old build", "older than the source")
	u.types("ctrl+s").sees("does not compile").types("s").waits().sees("older than the source, which has")
	u.types("e", "ctrl+z", "ctrl+z", "esc").loses("old build")
}

func TestANoticeStandsWhileThePausedProgramIsInsideC(t *testing.T) {
	text := "native do\n    static void spin(void) { for (;;) { } }\nend\nnative _spin();\nawait 1s;\n_spin();\nescape 0;\n"
	u := starts(t, Options{Path: write(t, workspace(t, "spin.ceu"), text)}).commands("reaction").types("t").sees("▶ 6")
	u.until("the step to hang", u.app.queue.Slow).types(" ").waits().types("down").sees("inside C: the program is still in the C that line 6 calls")
	u.types("ctrl+r").loses("inside C").sees("▶ 5 await")
}

func TestRunsAreKeptListedAndCompared(t *testing.T) {
	u := debugs(t, "counter.ceu").commands("emit ADD 2", "emit ADD 3", "emit ADD 4", "goto 1", "reaction")
	u.types("t").sees("a new run starts", "run 2").types("ctrl+r").sees("run 3")
	u.types("H").sees("[Runs]", "1 the first; reactions 0 to 3", "2 run 1 up to reaction 1", "▶ 3 restarted from run 2")
	u.types("up", "enter").sees("▶ 2 run 1", "reaction 2 (timer)")
	u.types("home", "d").sees("run 2 first differs from run 1 in reaction 2: it is caused by timer, not by ADD 3")
	u.types("enter").sees("▶ 1 the first").commands("goto end").sees("total = 9")
}
