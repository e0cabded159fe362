package editor

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/compiler/source"
	"github.com/ceutui/ceutui/themes"
	"github.com/ceutui/ceutui/ui/internal/editor/internal/text"
)

func TestKeys(t *testing.T) {
	for name, c := range map[string]struct{ text, keys, want string }{
		"blocks indent":        {"", "par do<enter>a;<enter>with<enter>b;<enter>end", "par do\n    a;\nwith\n    b;\nend|"},
		"a longer word":        {"", "do // x<enter>ending", "do // x\n    ending|"},
		"a class":              {"", "class T with<enter>var int v;<enter>do<enter>a;<enter>do<enter>end<enter>end", "class T with\n    var int v;\ndo\n    a;\n    do\n    end\nend|"},
		"a class, bare":        {"", "class T with<enter>do // x<enter>a;", "class T with\ndo // x\n    a;|"},
		"enter before its do":  {"class T with do", "<end><left><left><enter>", "class T with \n|do"},
		"a word like do":       {"", "class T with<enter>done", "class T with\n    done|"},
		"do in a branch":       {"", "par do<enter>with<enter>do<enter>a;", "par do\nwith\n    do\n        a;|"},
		"finalize":             {"", "do<enter>finalize<enter>a;<enter>with<enter>b;<enter>end", "do\n    finalize\n        a;\n    with\n        b;\n    end|"},
		"empty block":          {"", "do<enter>end", "do\nend|"},
		"the file's indent":    {"do\n  do\n  end\nend", "<down><end><enter>x", "do\n  do\n    x|\n  end\nend"},
		"tabs stay tabs":       {"do\n\ta;\nend", "<down><end><enter><tab>b", "do\n\ta;\n\t\tb|\nend"},
		"enter before end":     {"do end", "<right><right><enter>", "do\n|end"},
		"no blanks left":       {"do", "<end><enter><enter>x", "do\n\n    x|"},
		"backspace a level":    {"        x", "<home><backspace>", "    |x"},
		"join":                 {"a\nb", "<down><backspace>", "a|b"},
		"accents":              {"ae\u0301b", "<right><right><backspace>", "a|b"},
		"emoji":                {"👩‍👩‍👧x", "<delete>", "|x"},
		"wide columns":         {"世界x\nabcde", "<right><right><down>", "世界x\nabcd|e"},
		"the column is kept":   {"abcd\n\nabcd", "<end><down><down>", "abcd\n\nabcd|"},
		"words":                {"one, two", "<ctrl+right><ctrl+right><ctrl+w>", "one| two"},
		"type over":            {"one two", "<ctrl+shift+right>1", "1| two"},
		"copy":                 {"ab", "<shift+right><ctrl+c><end><ctrl+v>", "aba|"},
		"cut a line":           {"a\nb\nc", "<ctrl+x><down><ctrl+v>", "b\na\n|c"},
		"undo by words":        {"", "one two<ctrl+z>", "one|"},
		"redo":                 {"", "one two<ctrl+z><ctrl+z><ctrl+y>", "one|"},
		"indent lines":         {"a\n\nb\nc", "<shift+down><shift+down><shift+down><tab>", "    a\n\n    b\n|c"},
		"outdent":              {"     a\n\tb\nc", "<ctrl+a><shift+tab>", "    a\nb\nc|"},
		"comment":              {"  a\n\n    b", "<ctrl+a><ctrl+/>", "  // a\n\n  //   b|"},
		"uncomment":            {"  // a\n//b", "<ctrl+a><ctrl+/>", "  a\nb|"},
		"duplicate":            {"a\nb", "<ctrl+d>", "a\n|a\nb"},
		"move lines":           {"a\nb\nc", "<alt+down><alt+down><alt+down><alt+up>", "b\n|a\nc"},
		"go to":                {"a\néxy\nc", "<ctrl+g>2:3<enter>", "a\néx|y\nc"},
		"go past the end":      {"a\nb", "<ctrl+g>99<enter>", "a\n|b"},
		"find in any case":     {"x Éa éa", "<ctrl+f>éa<enter>", "x Éa| éa"},
		"find capitals":        {"ab Ab", "<ctrl+f>Ab<enter>", "ab Ab|"},
		"find goes round":      {"a a", "<ctrl+f>a<enter><f3><f3>", "a| a"},
		"replace some":         {"a a a", "<ctrl+r>a<tab>aa<enter><down><enter><esc>", "aa a aa"},
		"replace all":          {"a.a\na", "<ctrl+r>a<enter>$1<ctrl+a>", "$1.$1\n$1"},
		"undo replace all":     {"a.a\na", "<ctrl+r>a<enter><ctrl+a><ctrl+z>", "a.a\na"},
		"complete from words":  {"counter\n", "<down>co<tab>", "counter\ncounter|"},
		"tab with no name":     {"", "ab<tab>", "ab  |"},
		"esc stops the typing": {"", "a<esc>b", "a|"},
	} {
		t.Run(name, func(t *testing.T) {
			u := newUser(t, c.text)
			u.keys(c.keys)
			u.has(c.want)
		})
	}
}

func TestPasteIsTakenAsItIs(t *testing.T) {
	u := newUser(t, "")
	u.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("do\r\tx;\r\nend\x00"), Paste: true})
	u.has("do\n\tx;\nend|")
	u.keys("<ctrl+a><ctrl+c><ctrl+z>")
	u.has("|")
	u.heard(Copied, "do\n\tx;\nend")
}

func TestViewModeLeavesLettersToItsOwner(t *testing.T) {
	u := newUser(t, "")
	u.OpenText("recorded.ceu", "a\nb")
	if err := u.SetEditing(true); !errors.Is(err, ErrReadOnly) {
		t.Errorf("editing a text: %v", err)
	}
	for _, key := range []tea.KeyMsg{{Type: tea.KeyRunes, Runes: []rune("s")}, {Type: tea.KeyCtrlC}, {Type: tea.KeyEsc}, {Type: tea.KeyTab}} {
		if u.send(key).Handled {
			t.Errorf("%s was taken", key)
		}
	}
	u.keys("/b<enter>")
	u.has("a\nb|")
}

func TestCompletionMenu(t *testing.T) {
	u := newUser(t, "")
	u.options.Complete = func(string, int, int) []Completion {
		return []Completion{{"SPEED", "input"}, {"span", "int"}, {"speed", "u8"}, {"other", ""}}
	}
	u.keys("sp<ctrl+space>")
	u.sees("›span")
	u.keys("e<down>")
	u.sees("›SPEED  input")
	u.keys("<enter>")
	u.has("SPEED|")
}

func TestDefinitionAndBack(t *testing.T) {
	u := newUser(t, "é _f")
	u.options.Define = func(_ string, line, col int) source.Pos {
		if line != 1 || col != 5 {
			return source.Pos{}
		}
		return source.Pos{File: &source.File{Name: "lib.ceu", Text: "\nnative _f;"}, Line: 2, Col: 8}
	}
	u.keys("<f12>")
	u.heard(Notice, "no definition of é")
	u.keys("<end><f12>")
	u.has("\nnative |_f;")
	u.keys("<alt+,>")
	u.has("é _f|")
}

func TestMarksFollowTheirLines(t *testing.T) {
	u := newUser(t, "a;\n  b;\nc;")
	u.SetMarks(u.path, map[int]Mark{2: {Breakpoint: true, Running: true}, 3: {Waiting: true, Note: "×3"}})
	u.keys("x<enter><down><home><enter>")
	u.sees("●▶  4   b;")
	u.sees(" ◦  5 c;  ×3")
	if _, ok := u.BuiltLine(u.path, 3); ok {
		t.Error("a new line has a built line")
	}
	u.keys("<ctrl+x>")
	if line, ok := u.CurrentLine(u.path, 2); line != 4 || ok {
		t.Errorf("the deleted line is at %d, %v", line, ok)
	}
	u.keys("<ctrl+z>")
	if line, ok := u.CurrentLine(u.path, 2); line != 4 || !ok {
		t.Errorf("after undo the line is at %d, %v", line, ok)
	}
	u.SetBuilt(u.path, u.doc.String())
	if built, _ := u.BuiltLine(u.path, 4); built != 4 {
		t.Errorf("after a build, line 4 is built line %d", built)
	}
}

func TestLateDiagnosticsFindTheirLines(t *testing.T) {
	u := newUser(t, "a;\nb = c;")
	checked := &source.File{Path: u.path, Text: u.doc.String()}
	u.keys("<enter>")
	long := strings.Repeat("word ", 14) + "\x1b[2Jlast"
	u.SetDiagnostics(diag.List{
		{Pos: source.Pos{File: checked, Line: 2, Col: 5}, Message: "c is not declared"},
		{Pos: source.Pos{File: checked, Line: 1, Col: 1}, Severity: diag.Warning, Message: long},
		{Message: "nowhere"},
	})
	u.sees("3!b = c;  c is not declared")
	u.sees("2?a;")
	u.sees(`\x1b[2Jlast`)
}

func TestHarmlessAndScrolledText(t *testing.T) {
	u := newUser(t, "\ta\x1b[2J\u202eb\n"+strings.Repeat("世", 40)+"end")
	u.sees(`1     a\x1b[2J\u202eb`)
	u.sees("世 ›")
	u.keys("<down><end>")
	u.sees("2‹世")
	u.sees("世end")
}

func TestHighlightingFollowsDistantEdits(t *testing.T) {
	u := newUser(t, strings.Repeat("await X;\n", 500))
	theme := themes.Default(themes.Terminal{Colours: themes.Colours16})
	u.SetTheme(theme)
	u.keys("<ctrl+end>")
	u.sees(theme.Highlight(themes.Ceu, "await"))
	u.keys("<ctrl+home>/*<ctrl+end>")
	u.sees(themes.Sequence(theme.Dim) + "500" + themes.Reset + " " + themes.Sequence(theme.Dim) + "await X;")
}

func TestMouse(t *testing.T) {
	u := newUser(t, "世界 two\nthree"+strings.Repeat("\n", 30))
	u.mouse(tea.MouseActionPress, tea.MouseButtonLeft, 9, 0)
	u.mouse(tea.MouseActionMotion, tea.MouseButtonLeft, 8, 1)
	u.mouse(tea.MouseActionRelease, tea.MouseButtonNone, 8, 1)
	u.keys("<ctrl+c>")
	u.heard(Copied, "界 two\nth")

	u.mouse(tea.MouseActionPress, tea.MouseButtonWheelDown, 0, 0)
	u.mouse(tea.MouseActionPress, tea.MouseButtonLeft, 1, 1)
	if want := []Event{{Kind: GutterClicked, Path: u.path, Line: 5}}; !slices.Equal(u.events, want) {
		t.Errorf("got %+v", u.events)
	}
}

func TestEveryKeyInTheHelpExists(t *testing.T) {
	for _, b := range bindings {
		for name := range strings.FieldsSeq(b.keys) {
			name = strings.TrimPrefix(name, "alt+")
			if _, ok := keyTypes[name]; !ok && len(name) != 1 {
				t.Errorf("no terminal sends %q", name)
			}
		}
	}
}

func randomKeys() []string {
	keys := strings.Fields(`a do end 世 é ́ 👍🏽 /* " <enter> <enter> <up> <down> <left> <right> <home> <end> <pgdown>
		<shift+up> <shift+down> <shift+right> <ctrl+shift+left> <ctrl+end>`)
	for _, b := range bindings {
		if name := strings.Fields(b.keys)[0]; name != "ctrl+s" {
			keys = append(keys, "<"+name+">")
		}
	}
	return append(keys, " ")
}

// Whatever is pressed, the view keeps its size, and undo and redo pass through the texts that were.
func TestRandomEditing(t *testing.T) {
	keys := randomKeys()
	theme := themes.Default(themes.Terminal{Colours: themes.TrueColour})
	for seed := range uint64(25) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			random := rand.New(rand.NewPCG(seed, 0))
			u := newUser(t, "loop do\n\tawait 世;\x07\n\n  endless enough\nend\n")
			u.SetTheme(theme)
			versions := map[int][]text.Line{0: slices.Clone(u.doc.Lines())}
			for range 300 {
				if u.prompt == nil && !u.editing {
					_ = u.SetEditing(true)
				}
				u.keys(keys[random.IntN(len(keys))])
				if random.IntN(10) == 0 {
					u.SetSize(random.IntN(40), random.IntN(12))
					u.mouse(tea.MouseAction(random.IntN(3)), tea.MouseButton(random.IntN(8)), random.IntN(50)-5, random.IntN(20)-5)
				}
				u.checkView()
				u.checkVersion(versions)
			}
			for u.doc.Undo() {
				u.checkVersion(versions)
			}
			if len(u.Unsaved()) != 0 {
				t.Error("with all undone, the file counts as changed")
			}
			for u.doc.Redo() {
				u.checkVersion(versions)
			}
		})
	}
}

func (u *user) checkVersion(versions map[int][]text.Line) {
	d := u.doc
	if lines, ok := versions[d.Version()]; ok && !slices.Equal(lines, d.Lines()) {
		u.t.Fatalf("version %d was %v and is %v", d.Version(), lines, d.Lines())
	}
	versions[d.Version()] = slices.Clone(d.Lines())
	ids := map[text.ID]bool{}
	for _, line := range d.Lines() {
		ids[line.ID] = true
	}
	if len(ids) != d.Len() {
		u.t.Fatalf("lines share an identity: %v", d.Lines())
	}
}

func (u *user) checkView() {
	rows := u.View()
	if len(rows) != u.height {
		u.t.Fatalf("%d rows in a height of %d", len(rows), u.height)
	}
	for _, row := range rows {
		if ansi.StringWidth(row) != u.width || strings.ContainsAny(row, "\a\t\n") {
			u.t.Fatalf("in a width of %d: %q", u.width, row)
		}
	}
}

func largeFile(b *testing.B) *user {
	u := newUser(b, strings.Repeat("loop do\n    var int v = await KEY until v > _limit(10); // wait\n    emit LED => v * 2;\nend\n", 5000))
	u.SetTheme(themes.Default(themes.Terminal{Colours: themes.TrueColour}))
	u.SetSize(120, 50)
	return u
}

// Each repetition is the keys shown, with a view after each, in a file of 20,000 lines.
func BenchmarkKeys(b *testing.B) {
	for _, keys := range []string{"x <backspace>", "<enter> <ctrl+z>", "<ctrl+home> x <ctrl+z> <ctrl+end>", "<ctrl+f> e <esc> <left>"} {
		b.Run(keys, func(b *testing.B) {
			u := largeFile(b)
			u.MoveTo(10000, 1)
			for b.Loop() {
				for key := range strings.FieldsSeq(keys) {
					u.keys(key)
					u.View()
				}
				u.events = nil
			}
		})
	}
}

func BenchmarkOpen(b *testing.B) {
	u := largeFile(b)
	for b.Loop() {
		u.docs, u.doc = nil, newFixedDocument("", "")
		if err := u.Open(u.path); err != nil {
			b.Fatal(err)
		}
		u.View()
	}
}

func TestValuesStandBesideTheirLineOrUnderIt(t *testing.T) {
	long := "    b = " + strings.Repeat("b + ", 10) + "1;"
	u := newUser(t, "a;\n"+long+"\nc;"+strings.Repeat("\n", 20)+long)
	u.SetMarks(u.path, map[int]Mark{1: {Values: "a = 1"}, 2: {Values: "b = 2"}, 23: {Values: "b = 3"}})
	u.keys("<esc>")
	u.sees("1 a;  » a = 1")
	u.sees("\n          » b = 2")
	u.mouse(tea.MouseActionPress, tea.MouseButtonLeft, 1, 3)
	if want := []Event{{Kind: GutterClicked, Path: u.path, Line: 3}}; !slices.Equal(u.events, want) {
		t.Errorf("got %+v", u.events)
	}
	u.GoToLine(23)
	u.sees("» b = 3")
}

func TestAProblemIsUnderlinedToItsEnd(t *testing.T) {
	file := &source.File{Text: "é = a + b;\nc;"}
	at := func(line, col int32) source.Pos { return source.Pos{File: file, Line: line, Col: col} }
	for want, end := range map[string]source.Pos{"a": {}, "a + b": at(1, 10), "a + b;": at(2, 2)} {
		if p := newProblem(diag.Diagnostic{Pos: at(1, 5), End: end}); p.line[p.start:p.end] != want {
			t.Errorf("underlined %q, want %q", p.line[p.start:p.end], want)
		}
	}
}

func TestModernBlocksIndent(t *testing.T) {
	for keys, want := range map[string]string{
		"do<enter>a;<enter>finalize with<enter>b;<enter>pause with<enter>c;<enter>resume with<enter>d;<enter>end": "do\n    a;\nfinalize with\n    b;\npause with\n    c;\nresume with\n    d;\nend|",
		"code/await Go (none) -> NEVER do<enter>pause/if e do<enter>a;<enter>end<enter>end":                       "code/await Go (none) -> NEVER do\n    pause/if e do\n        a;\n    end\nend|",
		"do<enter>var& _t f = &_open()<enter>finalize with<enter>a;":                                              "do\n    var& _t f = &_open()\n    finalize with\n        a;|",
	} {
		u := newUser(t, "")
		u.SetModern(true)
		u.keys(keys)
		u.has(want)
	}
}
