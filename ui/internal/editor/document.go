package editor

import (
	"github.com/ceutui/ceutui/compiler/source"
	"github.com/ceutui/ceutui/themes"
	"github.com/ceutui/ceutui/ui/internal/editor/internal/disk"
	"github.com/ceutui/ceutui/ui/internal/editor/internal/text"
)

const (
	noGoal  = -1
	unsaved = -1 // a version that no buffer has

	// A longer line is shown without colours, to keep typing in it quick.
	maxLexedLine = 1 << 14
)

// A following says how the next view must scroll to the cursor.
type following uint8

const (
	stay following = iota
	nearest
	centre // if it is out of sight
)

// A document is a buffer with its file, its view and what is marked in it.
type document struct {
	*text.Buffer
	path  string
	fixed bool // not a file

	stored    disk.Contents // the file as last seen
	format    source.Format
	saved     int  // the version that is in the file
	drafted   int  // Edits when the last draft was kept
	announced int  // Edits at the last Changed event
	overwrite bool // the user chose to save over a file that cannot be read
	conflict  *question
	question  *question

	lexer  *themes.Lexer
	states []themes.State // at the start of each line, as far as is known
	indent string

	top, left int
	goal      int // the screen column that moving up and down aims for
	follow    following
	flush     bool // the view keeps to the starts of the lines, wherever in one the cursor is

	builtText string
	built     text.Baseline // of builtText
	compared  comparison
	marks     map[int]Mark
	problems  map[text.ID][]problem
}

func newDocument(path string, contents disk.Contents) *document {
	d := &document{
		Buffer: text.New(contents.Text, contents.Ends), path: path, stored: contents, format: contents.Format,
		lexer: themes.LexerFor(path), states: make([]themes.State, 1), goal: noGoal, builtText: contents.Text,
	}
	d.built = d.Baseline(contents.Text)
	d.indent = detectIndent(d.Lines())
	return d
}

func newFixedDocument(name, content string) *document {
	d := newDocument(name, disk.Contents{Text: content})
	d.fixed = true
	return d
}

func (d *document) dirty() bool { return d.Version() != d.saved }

// locate turns a line and a column, as users count them, into a place.
func (d *document) locate(line, col int) text.Pos {
	at := d.Clamp(text.Pos{Line: line - 1})
	at.Col = text.Offset(d.Line(at.Line), col-1)
	return d.Clamp(at)
}

// readAs chooses between the two lexers of Céu.
func (d *document) readAs(modern bool) {
	from, to := themes.ModernCeu, themes.Ceu
	if modern {
		from, to = to, from
	}
	if d.lexer == from {
		d.lexer, d.states = to, d.states[:1]
	}
}

// tokens lexes one line, after finding the states that edits have made unknown.
func (d *document) tokens(line int, spans []themes.Span) []themes.Span {
	d.states = d.states[:min(len(d.states), d.Touched()+1)]
	for n := len(d.states); n <= line; n++ {
		d.states = append(d.states, d.lexer.After(d.states[n-1], d.lexable(n-1)))
	}
	_, spans = d.lexer.Line(d.states[line], d.lexable(line), spans)
	return spans
}

func (d *document) lexable(line int) string {
	if s := d.Line(line); len(s) <= maxLexedLine {
		return s
	}
	return ""
}
