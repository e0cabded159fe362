package ui

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/ceutui/ceutui/debugger"
)

func TestSourceMarksTheStatementAndEveryWaitingTrail(t *testing.T) {
	u := debugs(t, "counter.ceu").sees("▶ 6 var int total", "reaction 0 (boot)")
	u.types("s").loses("▶ 6")
	u.types("r").sees("◦ 8 every n in ADD", "◦ 13 every RESET", "◦ 17 every v", "◦ 22 every 1s").loses("▶")
	u.types("3", "]").sees("[Gates]", "ADD * open :8")
	u.types("]").sees("1s left of 1s")
}

func TestSourceFollowsIntoAnIncludedFile(t *testing.T) {
	u := debugs(t, "swarm.ceu").commands("break bee.ceu:14")
	u.types("c").sees("Source bee.ceu", "●▶ 14 flights = flights + 1", "paused at breakpoint 1", "hive 3/∞", "id = 0")
	u.types("b").loses("●▶")
	u.types("f", "swarm", "enter").sees("Source swarm.ceu", "◦ 9 await FOREVER")
}

func TestInputPickerAsksForValues(t *testing.T) {
	u := debugs(t, "counter.ceu").types("r").waits()
	u.types("i").sees("ADD int 1 trail waiting", "UNHEARD not awaited now")
	u.types("enter").sees("emit ADD (int):").types("4", "enter").sees("total is 4", "* total = 4")
	u.types("i", "ad 3", "enter").sees("total is 7")
	u.types("i", "unh", "enter").sees("dropped")
	u.commands("show reactions").sees("UNHEARD dropped: nobody awaited it", "ADD 3 woke 2 trails")
}

func TestStackAndWhy(t *testing.T) {
	u := debugs(t, "counter.ceu").commands("break 18", "emit ADD 2")
	u.commands("show stack").sees("#0 emit changed")
	u.types("esc", "w").sees("[Why]", "input ADD 2", "emit changed 2 :10")
	u.types("down", "down", "enter").sees("▶ 10 emit changed")
	u.commands("show variables").types("w").sees("why total", " :9")
}

func TestFramesBranchAndShowTheirVariables(t *testing.T) {
	u := debugs(t, "tree.ceu").commands("break 19 if weight == 2").types("c")
	u.sees("tree ███░ 3/4", "▶ FORK weight=2 .left frame 2", "├ ▶ frame 2 FORK weight=2 running", "└ frame 3 FORK weight=3", "├ frame 2 FORK weight=2")
	u.types("6", "down").sees("weight = 3", "of frame 3", "◆ 18")
	u.types(".").sees("weight = 2").loses("of frame")
	u.types("4", "home", "enter").sees("▾tree", "▸left")
	u.types("c").sees("ended, result: 6", "The program has ended")
}

func TestTimelineAndWavesMoveTheCursor(t *testing.T) {
	u := debugs(t, "counter.ceu").commands("wait 3s", "emit ADD 5", "wait 1s", "wave total", "pin ticks * 10")
	u.sees("[Waves]", "total 5", "├5", "ticks * 10 = 40")
	u.types("7", "left", "left").sees("reaction 3 (timer)", "in the past", "ticks * 10 = 20", "total 0")
	u.types("end").sees("reaction 5").clicks("0 ━", 2).sees("reaction 0 (boot)")
	u.commands("emit ADD 1").sees("a new run starts")
}

func TestWavesZoomInOnTheCursor(t *testing.T) {
	u := debugs(t, "counter.ceu").commands("wait 8s", "wave ticks", "show waves").sees("╷0s", "by time")
	u.types("++").sees("├6", "├7").loses("╷0s")
	u.types("x").sees("by reaction", "╷0")
}

func TestRestartEndsAStepThatSpins(t *testing.T) {
	text := "native do\n    static void spin(void) { for (;;) { } }\nend\nnative _spin();\nawait 1s;\n_spin();\nescape 0;\n"
	u := starts(t, Options{Path: write(t, workspace(t, "spin.ceu"), text)}).types("t")
	u.until("the step to hang", func() bool { return u.app.queue.Slow() }).types("ctrl+r").sees("paused", "▶ 5 await")
}

func TestRealTimeRunsUntilPaused(t *testing.T) {
	u := debugs(t, "counter.ceu").types("p").sees("real time", "space pause")
	u.types("i", "ADD 9", "enter").sees("total is 9", "real time")
	u.types(" ").sees("paused")
	u.types("c").sees("running").types("ctrl+c").sees("paused")
	if u.quit {
		t.Error("ctrl+c quit instead of pausing")
	}
}

func TestFaultStopsAtItsStatementWithTheHistory(t *testing.T) {
	path := write(t, workspace(t, "crash.ceu"), "var int v = 1;\nvar int&& p = null;\nv = 2;\nv = *p;\nescape v;\n")
	u := starts(t, Options{Path: path}).types("c").sees("✗ fault", "✗ 4 v = *p;", "fault:", "v = 2")
	u.types("SS").sees("▶ 3 v = 2", "v = 1")
}

func TestOutputCannotDriveTheTerminal(t *testing.T) {
	path := write(t, workspace(t, "\x1b[2Jname.ceu"), "native _printf();\n_printf(\"a\\033[31mb\\033]0;x\\007\\n\");\nawait FOREVER;\n")
	starts(t, Options{Path: path}).types("r").sees(`a\x1b[31mb\x1b]0;x\x07`, `\x1b[2Jname.ceu`)
}

func TestScriptRecordAndRecording(t *testing.T) {
	path := workspace(t, "counter.ceu")
	dir := filepath.Dir(path)
	options := Options{Path: path, Script: write(t, filepath.Join(dir, "a.script"), "emit ADD 6\n"), Record: filepath.Join(dir, "a b.ceurec")}
	starts(t, options).sees("total is 6").waits().leaves()

	u := starts(t, Options{Path: options.Record}).sees("recording", "read-only", "▶ 6")
	u.types("c").sees("total is 6")
	u.types("e").sees("cannot be edited").types("i").sees("a recording takes no input")
}

func TestPromptPaletteAndHelp(t *testing.T) {
	u := debugs(t, "counter.ceu")
	u.types(":em", "tab", "a", "tab").sees(":emit ADD", "ADD takes int").types(" 2", "enter").sees("total is 2")
	u.types(":", "up", "enter").sees("total is 4")
	u.commands("p total").sees("total = 4").commands("stpe").sees(`did you mean "step"?`)
	u.commands("gates").sees("esc close").types("esc")
	u.types("ctrl+p", "detach").sees("no board is attached").types("esc")
	u.types("ctrl+p", "timers pane", "enter").sees("[Timers]")
	u.types("?").sees("s step", "In Timers").types("q")
	if u.loses("In Timers").types("q").until("the end", func() bool { return u.quit }); strings.Contains(u.screen(), "Quit") {
		t.Error("quitting asked, with nothing unsaved")
	}
}

func TestTheManualListsEveryCommandOfTheIDE(t *testing.T) {
	manual, u := read(t, "../docs/ide.md"), starts(t, Options{})
	for _, act := range u.app.actions {
		if _, err := debugger.FindCommand(act.name); err != nil && !strings.Contains(manual, "`"+act.usage()+"`") {
			t.Errorf("docs/ide.md lacks `%s`", act.usage())
		}
	}
	for _, tab := range u.app.desk.tabs {
		if !strings.Contains(manual, "| "+tab.name+" |") {
			t.Errorf("docs/ide.md lacks the %s pane", tab.name)
		}
	}
}

func TestEveryKeyHasOneAction(t *testing.T) {
	owners := map[string]string{}
	for _, act := range starts(t, Options{}).app.actions {
		for _, key := range act.keys {
			if other, taken := owners[key]; taken {
				t.Errorf("%q is for both %s and %s", key, other, act.name)
			}
			owners[key] = act.name
		}
	}
}
