package diag

import (
	"strings"
	"testing"

	"github.com/ceutui/ceutui/compiler/source"
)

func TestRender(t *testing.T) {
	file := &source.File{Name: "m.ceu", Text: "var int speed;\n\t\"天\" sped = \x1b;\n"}
	got := Diagnostic{
		Pos: source.Pos{File: file, Line: 2, Col: 6}, Rule: "undeclared", Message: "no\x1b such name",
		Notes: []Note{{source.Pos{File: file, Line: 1, Col: 9}, "a near one"}}, Hint: "check it",
	}.Render()
	want := `m.ceu:2:6: error: no\x1b such name [undeclared]
    2 |     "天" sped = \x1b;
      |          ^
  m.ceu:1:9: note: a near one
    1 | var int speed;
      |         ^
  hint: check it
`
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestRenderCutsLongLinesAroundTheCaret(t *testing.T) {
	file := &source.File{Name: "m.ceu", Text: strings.Repeat("a", 5000) + "X" + strings.Repeat("b", 5000)}
	lines := strings.Split(Diagnostic{Pos: source.Pos{File: file, Line: 1, Col: 5001}}.Render(), "\n")
	if len(lines[1]) > 130 || strings.Index(lines[1], "X") != strings.Index(lines[2], "^") {
		t.Errorf("got\n%s\n%s", lines[1], lines[2])
	}
}

func TestRenderWithoutAPlace(t *testing.T) {
	if got := (Diagnostic{Message: "gone"}).Render(); got != "error: gone\n" {
		t.Errorf("got %q", got)
	}
}

func TestSuggest(t *testing.T) {
	names := []string{"counter", "count", "BUTTON", "_printf", "x", "await"}
	for name, want := range map[string]string{
		"cuont": "count", "conter": "counter", "button": "BUTTON", "printf": "_printf", "awiat": "await",
		"y": "", "X": "x", "velocity": "", "x": "", strings.Repeat("a", 100): "",
	} {
		if got := Suggest(name, names); got != want {
			t.Errorf("Suggest(%q) = %q, want %q", name, got, want)
		}
	}
}

func TestTidySortsAndKeepsErrorsWhenItCuts(t *testing.T) {
	main, included := &source.File{Name: "z.ceu"}, &source.File{Name: "a.ceu"}
	failure := Diagnostic{Pos: source.Pos{File: included, Line: 1, Col: 1}}
	list := List{failure, failure}
	for line := int32(100); line > 0; line-- {
		list = append(list, Diagnostic{Pos: source.Pos{File: main, Line: line, Col: 1}, Severity: Warning})
	}
	got := list.Tidy([]*source.File{main, included})
	if len(got) != maxShown+1 || got[0].Pos.String() != "z.ceu:1:1" || got[maxShown-1].Pos != failure.Pos ||
		!strings.HasPrefix(got[maxShown].Message, "51 more") {
		t.Errorf("got %d diagnostics, from %s to %s", len(got), got[0].Headline(), got[len(got)-1].Headline())
	}
}

func TestRenderUnderlinesTheSpanOnItsFirstLine(t *testing.T) {
	file := &source.File{Name: "m.ceu", Text: "x = \"天\" +\ty;\nend"}
	at := func(line, col int32) source.Pos { return source.Pos{File: file, Line: line, Col: col} }
	for end, want := range map[source.Pos]string{at(1, 8): "    ^~~~", at(1, 12): "    ^~~~~~~~~", at(2, 2): "    ^~~~~~~~~~", {}: "    ^"} {
		if got := strings.Split(Diagnostic{Pos: at(1, 5), End: end}.Render(), "\n")[2]; got != "      | "+want {
			t.Errorf("up to %v: got %q, want %q", end, got, want)
		}
	}
}
