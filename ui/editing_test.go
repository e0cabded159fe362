package ui

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestSavingReplaysAndBreakpointsFollow(t *testing.T) {
	u := debugs(t, "counter.ceu").commands("emit ADD 2", "emit ADD 3", "break 14").sees("total is 5")
	u.types("e", "ctrl+g", "9", "enter", "end", "enter", "total = total * 10;").sees("unsaved", "● 15 total = 0")
	u.types("ctrl+s").sees("total is 230", "rebuilt and replayed to reaction 2", "differ", "● 15 total = 0")
	u.types("esc").commands("emit RESET").sees("●▶ 15")
}

func TestAChangeOnDiskIsReplayed(t *testing.T) {
	u := debugs(t, "counter.ceu").commands("emit ADD 2")
	path := u.app.program.Path()
	write(t, path, strings.Replace(read(t, path), "total is", "the sum is", 1))
	u.sees("the sum is 2")
}

func TestAChangeToAnIncludedFileIsReplayed(t *testing.T) {
	u := debugs(t, "swarm.ceu").commands("reaction").sees("hive 3/∞")
	path := filepath.Join(filepath.Dir(u.app.program.Path()), "bee.ceu")
	write(t, path, strings.Replace(read(t, path), "BEES 3", "BEES 2", 1))
	u.sees("hive 2/∞")
}

func TestCompileErrorOpensAtItsLine(t *testing.T) {
	path := write(t, workspace(t, "bad.ceu"), "var int a = 1;\n"+strings.Repeat("\n", 60)+"escape b;\n")
	u := starts(t, Options{Path: path}).sees("62!escape b;", "[Problems]", "bad.ceu:62", "1 error", "does not compile")
	u.types("s").sees("✗ The program does not compile")
	u.types("e", "delete", "a").loses("1 error")
	u.types("ctrl+s", "esc", "c").sees("result: 1")
}

func TestProblemsAppearAsYouType(t *testing.T) {
	u := debugs(t, "counter.ceu").types("e", "one = 1;", "enter", "two = 2;", "enter").sees("2 errors")
	u.types("f8").sees("editing 6:1").types("f8").sees("editing 7:1").types("f8").sees("editing 6:1")
}

func TestANewFileOpensEmpty(t *testing.T) {
	path := workspace(t, "new.ceu")
	starts(t, Options{Path: path}).sees("This is a new file", "editing").types("escape 7;", "ctrl+s", "esc", "c").sees("result: 7")
	if got := read(t, path); !strings.HasPrefix(got, "escape 7;") {
		t.Errorf("saved %q", got)
	}
}

func TestQuittingAsksAboutUnsavedWork(t *testing.T) {
	for key, saved := range map[string]bool{"s": true, "d": false} {
		u := debugs(t, "counter.ceu").types("e", "var int extra;", "esc", "q").sees("unsaved changes in counter.ceu")
		u.types("esc").loses("unsaved changes").types("q", key).until("the end", func() bool { return u.quit })
		if strings.Contains(read(t, u.app.program.Path()), "extra") != saved {
			t.Errorf("after %s, saved is not %v", key, saved)
		}
	}
}

func TestChoicesAreRemembered(t *testing.T) {
	options := Options{Path: workspace(t, "counter.ceu"), ConfigDir: t.TempDir(), StateDir: t.TempDir()}
	u := starts(t, options).sees("paused").commands("break 9 if n > 1", "pin total + 1", "theme light").types(">>")
	width := u.app.desk.rects[0].Width
	u.leaves()

	u = starts(t, Options{ConfigDir: options.ConfigDir, StateDir: options.StateDir}).sees("counter.ceu", "recent")
	u.types("enter").sees("● 9", "if n > 1", "◆ total + 1")
	if u.app.look.theme.Name != "light" || u.app.desk.rects[0].Width != width {
		t.Errorf("the theme is %s, and the source is %d wide, not %d", u.app.look.theme.Name, u.app.desk.rects[0].Width, width)
	}
}

func TestThemePickerPreviews(t *testing.T) {
	u := starts(t, Options{}).types("esc")
	before := slices.Clone(u.glass.rows)
	if u.types("L", "light"); u.app.look.theme.Name != "light" {
		t.Error("the theme under the cursor is not shown")
	}
	if u.types("esc"); !slices.Equal(u.glass.rows, before) {
		t.Error("esc does not bring the old theme back")
	}
}

func TestStartPickerOffersExamplesAndNearbyFiles(t *testing.T) {
	path := workspace(t, "tree.ceu")
	t.Chdir(filepath.Dir(path))
	example := Example{Name: "forest", About: "A traversal", Extract: func() (string, error) { return path, nil }}
	u := starts(t, Options{Examples: []Example{example}}).sees("forest A traversal example", "counter.ceu")
	u.types("enter").sees("Source tree.ceu", "paused")
	u.types("f", "counter", "enter").sees("Source counter.ceu", "▶ 6 var int total")
}

func TestMouse(t *testing.T) {
	u := debugs(t, "counter.ceu").clicks("  9         total", 1).sees("● 9")
	u.clicks("Gates", 0).sees("[Gates]").clicks("RESET   ", 0).sees("◆ 13")
}

func TestEditorCommand(t *testing.T) {
	for setting, want := range map[string]string{"vim": "vim|+7|/a b.ceu", "code --wait": "code|--wait|/a b.ceu"} {
		if cmd, err := editorCommand(setting, "/a b.ceu", 7); err != nil || strings.Join(cmd.Args, "|") != want {
			t.Errorf("%s: got %v, %v", setting, cmd, err)
		}
	}
}

func TestCommandsOfVi(t *testing.T) {
	u := debugs(t, "counter.ceu").commands("14").types("b").waits().sees("● 14 total = 0")
	u.commands("w").sees("no changes to save").commands("zoom 3").sees("usage: zoom")
	u.types("e", "total = 3;", "esc").commands("w").sees("rebuilt and replayed").loses("unsaved")
	u.commands("$").types("e", "// the end", "esc").commands("q").sees("unsaved changes").types("esc")
	u.types(":wq", "enter").until("the end", func() bool { return u.quit })
	if got := read(t, u.app.program.Path()); !strings.Contains(got, "total = 3;total = 0") || !strings.Contains(got, "end\n// the end") {
		t.Errorf("saved:\n%s", got)
	}

	u = debugs(t, "counter.ceu").types("e", "junk", "esc")
	if u.types(":q!", "enter").until("the end", func() bool { return u.quit }); strings.Contains(read(t, u.app.program.Path()), "junk") {
		t.Error(":q! saved")
	}
}

func TestOneKeyAppliesADidYouMean(t *testing.T) {
	path := write(t, workspace(t, "typo.ceu"), "var int total = 3;\n/* é */ total = totl + 1;\nescape ttal;\n")
	u := starts(t, Options{Path: path}).sees("2 errors", "not running", "ctrl+t fix")
	u.types("ctrl+t").sees("2 /* é */ total = total + 1;", "1 error")
	u.types("e", "ctrl+t").sees("escape total;").loses("1 error").types("ctrl+s", "esc").sees("paused")
	u.commands("contnue").sees(`did you mean "continue"?`).types("ctrl+t").sees("result: 4")
}
