package ui

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestSidewaysScrollResets(t *testing.T) {
	long := "start" + strings.Repeat(" and on", 12) + " finish"
	text := "native _puts();\nloop do\n    _puts(\"" + long + "\"); await 1s;\nend\n"
	u := starts(t, Options{Path: write(t, workspace(t, "long.ceu"), text)}).resizes(80, 24)
	u.types("r").waits().sees("◦ 3 _puts(", "2 loop do") // the await is far to the right
	u.types("e", "end").loses("loop do").types("esc").sees("2 loop do")
	u.types("end").loses("loop do").types("t").sees("2 loop do")

	u.types("2", "right", "right", "right", "right", "right", "right").sees("finish").loses("› start")
	u.types("esc").sees("│ start and on")
}

func TestEditingTakesTheWholeWidthOfASmallScreen(t *testing.T) {
	u := debugs(t, "counter.ceu").types("e").sees("editing", "[Trails]")
	u.resizes(80, 24).loses("[Trails]").sees("editing", "[Output]")
	u.types("esc").sees("[Trails]")
}

func TestAnswersWrap(t *testing.T) {
	name := "a_variable_with_a_name_as_long_as_this"
	u := starts(t, Options{Path: write(t, workspace(t, "long.ceu"), "var int "+name+" = 41;\n"+name+" = 12345;\nawait FOREVER;\n")})
	u.resizes(80, 24).commands("reaction", "why "+name).sees("[Why]", "now 12345")
	u.resizes(30, 8).commands("help break-if and then some more words that make the error longer than the screen").sees("Error", "↓ more")
}

func TestTheFooterCallsEachKeyByItsCommand(t *testing.T) {
	u := debugs(t, "counter.ceu").resizes(250, 36).commands("reaction")
	u.sees("s step", "i emit", "t wait", "tab next-pane", ": prompt")
	u.types("?").sees("i emit", "t wait", "tab next-pane", "ctrl+s save").types("esc")
	u.types("e").sees("ctrl+s save", "esc leave", "f8 next-problem")
}

func TestTheFooterShowsTheKeysThatWorkTheProgram(t *testing.T) {
	opens := func(name string) *user {
		path := write(t, workspace(t, "main.ceu"), read(t, "../examples/"+name))
		return starts(t, Options{Path: path}).resizes(80, 24).commands("reaction")
	}
	opens("button.ceu").sees("2 Board's keys", "p play").types("2").sees("enter toggle", ". press", "p play")

	text := "#include \"canvas.ceu\"\nvar int key = await KEY;\nescape key;\n"
	u := starts(t, Options{Path: write(t, workspace(t, "keys.ceu"), text)}).resizes(80, 24).commands("reaction")
	u.sees("3 Canvas's keys").types("3").sees("←↑↓→ to the program", "enter send all keys").types("left").sees("result: 256")
}

func TestCoverageIsMarkedInTheSource(t *testing.T) {
	u := debugs(t, "counter.ceu").commands("emit ADD 1").types("%")
	u.sees("[Coverage]", "13~ every RESET do never woken", "14░ total = 0; never run", "never run total = 0; :14")
	u.commands("emit RESET").loses("14░").loses("13~").commands("22").sees("22~")
	u.types("%").loses("22~").loses("Coverage")
}

func TestPathsAreShownFromTheProgramsFolder(t *testing.T) {
	u := debugs(t, "swarm.ceu").commands("break bee.ceu:14").sees("at bee.ceu:14")
	u.commands("show breakpoints").sees("● 1 bee.ceu:14")
	if folder := filepath.Dir(u.app.program.Path()); strings.Contains(u.screen(), folder) {
		t.Errorf("%s is on the screen:\n%s", folder, u.screen())
	}
}

func TestValuesAreShownOnTheLinesThatRunAndWait(t *testing.T) {
	u := debugs(t, "counter.ceu").commands("emit ADD 4", "break 9", "emit ADD 3")
	u.sees("▶ 9 total = total + n; » total = 4, n = 3", "◦ 17 every v in changed do » v = 4")
	u.resizes(70, 24).sees("┃ » total = 4, n = 3 ┃")
}

func TestASuggestionIsReplacedAndAnUnknownNameRefused(t *testing.T) {
	u := debugs(t, "counter.ceu").commands("break 9", "emit ADD 3").types("V").sees(":wave total")
	u.types("ticks", "enter").sees("[Waves]", "│ ticks").loses("totalticks")
	u.commands("wave totl").sees("no variable `totl`; did you mean `total`?")
	u.commands("pin total +").sees("✗").loses("◆ total")
	if waves := u.app.panes.waves.Expressions; len(waves) != 1 {
		t.Errorf("the waves are %q", waves)
	}
}

func TestAfterARunOnlyTheLastReactionIsMarkedAsChanged(t *testing.T) {
	u := debugs(t, "counter.ceu").commands("emit ADD 4", "wait 2s", "goto start", "break 23 if ticks == 1").types("c").sees("paused at breakpoint 1")
	u.sees("│ total = 4").loses("* await ADD")
}
