package editor

import (
	"fmt"
	"sort"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/ceutui/ceutui/ui/internal/editor/internal/text"
)

// A prompt asks for text in the bottom rows, one field to a row.
type prompt struct {
	fields  []*field
	active  int
	hint    string
	changed func()
	keys    map[string]func()
}

// A field is one line of input. Text that it starts with is replaced by typing.
type field struct {
	label  string
	text   string
	cursor int
	fresh  bool
	status string
}

func newField(label, start string) *field {
	return &field{label: label, text: start, cursor: len(start), fresh: start != ""}
}

func (f *field) replace(from, to int, s string) {
	if f.fresh {
		from, to = 0, len(f.text)
	}
	f.text, f.cursor = f.text[:from]+s+f.text[to:], from+len(s)
}

func (f *field) press(key tea.KeyMsg, clipboard string) bool {
	s, isText := typed(key)
	if key.Type == tea.KeyCtrlV {
		s, isText = clipboard, true
	}
	switch name := keyName(key); {
	case isText:
		s, _, _ = strings.Cut(clean(s), "\n")
		f.replace(f.cursor, f.cursor, s)
	case name == "backspace", name == "ctrl+h":
		f.replace(text.Previous(f.text, f.cursor), f.cursor, "")
	case name == "delete":
		f.replace(f.cursor, text.Next(f.text, f.cursor), "")
	case name == "ctrl+w", name == "alt+backspace":
		f.replace(text.PreviousWord(f.text, f.cursor), f.cursor, "")
	case name == "ctrl+u":
		f.replace(0, f.cursor, "")
	case name == "left":
		f.cursor = text.Previous(f.text, f.cursor)
	case name == "right":
		f.cursor = text.Next(f.text, f.cursor)
	case name == "home":
		f.cursor = 0
	case name == "end":
		f.cursor = len(f.text)
	default:
		return false
	}
	f.fresh = false
	return true
}

// pressInPrompt closes the prompt on a key that is not its own, and leaves that key to the text.
func (e *Editor) pressInPrompt(key tea.KeyMsg) bool {
	p := e.prompt
	switch name := keyName(key); {
	case p.keys[name] != nil:
		p.keys[name]()
	case name == "tab", name == "shift+tab":
		p.active = (p.active + 1) % len(p.fields)
	case p.fields[p.active].press(key, e.clipboard.text):
		p.changed()
	default:
		e.prompt = nil
		return name == "esc" || name == "ctrl+c"
	}
	return true
}

func (e *Editor) askLine() {
	f := newField("Go to line", "")
	f.status = fmt.Sprint("1 to ", e.doc.Len())
	e.prompt = &prompt{fields: []*field{f}, changed: func() {}, keys: map[string]func(){"enter": func() {
		lineText, colText, hasCol := strings.Cut(strings.TrimSpace(f.text), ":")
		line, err := strconv.Atoi(lineText)
		col := 1
		if err == nil && hasCol {
			col, err = strconv.Atoi(colText)
		}
		if err != nil {
			f.status = "write LINE or LINE:COLUMN"
			return
		}
		e.prompt = nil
		e.MoveTo(line, col)
	}}}
}

// A search is what was last looked for.
type search struct {
	query, replacement string
	pattern            text.Pattern
}

func (e *Editor) askFind() {
	query := e.startSearch()
	e.prompt.hint = "enter done  ↓ next  ↑ previous"
	e.prompt.keys["enter"] = func() {
		if e.prompt = nil; query.text != "" && !e.onMatch() {
			e.findAgain(forwards)
		}
	}
}

func (e *Editor) askReplace() {
	query := e.startSearch()
	p, with := e.prompt, newField("Replace", e.search.replacement)
	p.fields = append(p.fields, with)
	p.hint = "enter replace  ↓ skip  ctrl+a all"
	p.keys["enter"] = func() {
		if p.active == 0 {
			p.active = 1
			return
		}
		e.search.replacement = with.text
		if d := e.doc; e.onMatch() {
			d.Edit(text.Single, func() { d.Insert(with.text) })
		}
		_, to := e.doc.Range()
		query.status = e.findFrom(to, forwards)
	}
	p.keys["ctrl+a"] = func() {
		e.search.replacement, e.prompt = with.text, nil
		e.doc.Edit(text.Single, func() {
			e.tell(Notice, fmt.Sprint(e.doc.ReplaceAll(e.search.pattern, with.text), " replaced"))
		})
	}
}

// startSearch opens a prompt that finds as its first field is typed.
func (e *Editor) startSearch() *field {
	origin, to := e.doc.Range()
	if origin.Line == to.Line && origin != to {
		e.search.query = e.doc.Slice(origin, to)
	}
	query := newField("Find", e.search.query)
	e.search.pattern = text.NewPattern(query.text)
	next := func() { query.status = e.findNext(forwards) }
	previous := func() { query.status = e.findNext(backwards) }
	e.prompt = &prompt{
		fields: []*field{query},
		keys:   map[string]func(){"down": next, "f3": next, "ctrl+f": next, "up": previous, "f15": previous},
		changed: func() {
			if query.text != e.search.query {
				e.search.query, e.search.pattern = query.text, text.NewPattern(query.text)
				e.doc.Selection = text.At(e.doc.Clamp(origin))
				query.status = e.findFrom(origin, forwards)
			} else if !e.onMatch() {
				query.status = e.findFrom(origin, forwards)
			}
		},
	}
	return query
}

func (e *Editor) onMatch() bool {
	selected := e.doc.Slice(e.doc.Range())
	for range e.search.pattern.In(selected) {
		return len(selected) == e.search.pattern.Len()
	}
	return false
}

func (e *Editor) findAgain(direction int) {
	if e.search.query == "" {
		e.askFind()
		return
	}
	e.tell(Notice, e.search.query+": "+e.findNext(direction))
}

func (e *Editor) findNext(direction int) string {
	from, to := e.doc.Range()
	if direction == backwards {
		return e.findFrom(from, backwards)
	}
	return e.findFrom(to, forwards)
}

// findFrom selects the nearest match, going round the ends of the file, and says which it is.
func (e *Editor) findFrom(at text.Pos, direction int) string {
	d := e.doc
	found := d.Find(e.search.pattern)
	switch {
	case e.search.query == "":
		return ""
	case len(found) == 0:
		return "no match"
	}
	i := sort.Search(len(found), func(i int) bool { return !found[i].Before(at) })
	if direction == backwards {
		i += len(found) - 1
	}
	i %= len(found)
	d.Selection = text.At(found[i])
	d.Cursor.Col += e.search.pattern.Len()
	d.goal, d.follow, d.flush = noGoal, centre, false
	return fmt.Sprintf("%d of %d", i+1, len(found))
}
