package examples

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ceutui/ceutui/compiler"
	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/internal/launch"
	"github.com/ceutui/ceutui/internal/testenv"
)

func TestMain(m *testing.M) { testenv.Main(m) }

func extract(t *testing.T, path, dir string) string {
	t.Helper()
	copied, err := Example{Path: path}.Extract(dir)
	if err != nil {
		t.Fatal(err)
	}
	return copied
}

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// The copies are what runs, so an include or a script that is not embedded fails here.
func TestEveryExamplePassesItsScript(t *testing.T) {
	testenv.Need(t, "cc")
	testenv.Need(t, "c++")
	dir := t.TempDir()
	for _, e := range All() {
		path := extract(t, e.Path, dir)
		t.Run(e.Name(), func(t *testing.T) {
			t.Parallel()
			if list := launch.Analyse(t.Context(), path, compiler.FullBudget, launch.Config{}).Diagnostics; len(list) > 0 {
				t.Error(list[0].Render())
			}
			if !strings.Contains(read(t, path), "Try:") || !strings.Contains(read(t, scriptOf(path)), "expect ") {
				t.Error("it needs a header on what to try, and a script that expects something")
			}
			session, err := launch.Open(t.Context(), path, launch.Config{})
			if err != nil {
				t.Fatal(err)
			}
			defer session.Close()
			if err := session.RunScript(t.Context(), scriptOf(path), t.Output()); err != nil {
				t.Error(err)
			}
			if view := session.View(); view.Status().Phase == debugger.Faulted {
				t.Error(view.Fault())
			}
		})
	}
}

func TestEachPaperHasAnExampleInItsDialect(t *testing.T) {
	for path, want := range map[string]string{
		"list.ceu": "0.9", "behaviour-tree/behaviour-tree.ceu": "0.9", "beacon.ceu": "0.9",
		"temperature.ceu": "0.1", "simulation.ceu": "0.1",
		"printer.ceu": "0.30", "modem.ceu": "0.30", "echo.ceu": "0.30",
	} {
		if program, _ := compiler.Check(path, compiler.Options{}); program.Dialect() != want {
			t.Errorf("%s is read as %s, not %s", path, program.Dialect(), want)
		}
	}
}

func TestEveryExampleIsListedAndDocumented(t *testing.T) {
	var listed []string
	page := read(t, "../docs/examples.md")
	for _, e := range All() {
		listed = append(listed, scriptOf(e.Path))
		if !strings.Contains(page, "(../examples/"+e.Path+")") {
			t.Errorf("docs/examples.md lacks %s", e.Path)
		}
	}
	for _, pattern := range []string{"*.script", "*/*.script"} {
		scripts, _ := fs.Glob(programs, pattern)
		for _, script := range scripts {
			if !slices.Contains(listed, script) {
				t.Errorf("All lacks the program of %s", script)
			}
		}
	}
}

func TestExtractKeepsEditsAndRestoresWhatIsMissing(t *testing.T) {
	dir := t.TempDir()
	path := extract(t, "counter.ceu", dir)
	if err := os.WriteFile(path, []byte("escape 1;"), 0o600); err != nil {
		t.Fatal(err)
	}
	if err := os.Remove(scriptOf(path)); err != nil {
		t.Fatal(err)
	}
	if again := extract(t, "counter.ceu", dir); again != path || read(t, path) != "escape 1;" {
		t.Errorf("the edit was lost: %s holds %q", again, read(t, again))
	}
	if read(t, scriptOf(path)) != read(t, "counter.script") {
		t.Error("the script was not restored")
	}
}

func TestExtractWorksWithoutAStateFolder(t *testing.T) {
	temporary := t.TempDir()
	t.Setenv("TMPDIR", temporary)
	t.Setenv("TMP", temporary)
	if path := extract(t, "ring/ring.ceu", ""); !strings.HasPrefix(path, temporary) || filepath.Base(path) != "ring.ceu" {
		t.Errorf("it went to %s", path)
	}
}

func TestEveryTemplatePassesItsScriptInItsDialect(t *testing.T) {
	testenv.Need(t, "cc")
	for _, dialect := range Dialects() {
		for _, template := range []string{Host, Arduino} {
			t.Run(template+dialect, func(t *testing.T) {
				t.Parallel()
				path := filepath.Join(t.TempDir(), "main.ceu")
				script, err := NewIn(dialect, template, path)
				if err != nil {
					t.Fatal(err)
				}
				config := launch.Config{Compiler: compiler.Options{Dialect: dialect}}
				if list := launch.Analyse(t.Context(), path, compiler.FullBudget, config).Diagnostics; len(list) > 0 {
					t.Error(list[0].Render())
				}
				session, err := launch.Open(t.Context(), path, launch.Config{})
				if err != nil {
					t.Fatal(err)
				}
				defer session.Close()
				if err := session.RunScript(t.Context(), script, t.Output()); err != nil {
					t.Error(err)
				}
			})
		}
	}
}
