package editor

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
)

// A Key is a row of the editor's help.
type Key struct {
	Keys []string // as Bubble Tea names them, but for ctrl+space and ctrl+/
	Help string
}

// A need is what must hold for a key to act.
type need uint8

const (
	always need = iota
	editMode
	viewMode
	something // edit mode, or a selection
	asked
)

type binding struct {
	keys string
	help string
	need need
	run  func(*Editor)
}

// Keys lists what each key does.
func Keys() []Key {
	keys := []Key{
		{Keys: []string{"arrows", "home", "end", "pgup", "pgdown"}, Help: "move; with shift, select"},
		{Keys: []string{"ctrl+left", "ctrl+right"}, Help: "move by words"},
		{Keys: []string{"ctrl+home", "ctrl+end"}, Help: "go to the start or the end"},
	}
	for _, b := range bindings {
		if b.help != "" {
			keys = append(keys, Key{strings.Fields(b.keys), b.help})
		}
	}
	return keys
}

var bindings = []binding{
	{"ctrl+s", "save", always, (*Editor).saveKey},
	{"esc", "drop the selection, or leave editing", something, (*Editor).escape},
	{"ctrl+z", "undo", editMode, (*Editor).undo},
	{"ctrl+y", "redo", editMode, (*Editor).redo},
	{"ctrl+a", "select all", always, (*Editor).selectAll},
	{"ctrl+c", "copy the selection, or the line", something, (*Editor).copy},
	{"ctrl+x", "cut the selection, or the line", editMode, (*Editor).cut},
	{"ctrl+v", "paste", editMode, (*Editor).paste},
	{"ctrl+f", "find", always, (*Editor).askFind},
	{"/", "", viewMode, (*Editor).askFind},
	{"f3", "find the next", always, func(e *Editor) { e.findAgain(forwards) }},
	{"f15", "", always, func(e *Editor) { e.findAgain(backwards) }}, // shift+f3
	{"ctrl+r", "replace", editMode, (*Editor).askReplace},
	{"ctrl+g", "go to a line", always, (*Editor).askLine},
	{"f12 ctrl+]", "go to the definition", always, (*Editor).goToDefinition},
	{"alt+,", "go back from a definition", always, (*Editor).jumpBack},
	{"ctrl+space ctrl+n", "complete the name", editMode, (*Editor).completeKey},
	{"tab", "indent; after a name, complete it", editMode, (*Editor).tab},
	{"shift+tab", "outdent", editMode, (*Editor).outdentLines},
	{"ctrl+/", "comment or uncomment", editMode, (*Editor).toggleComment},
	{"ctrl+d", "duplicate the lines", editMode, (*Editor).duplicateLines},
	{"alt+up", "move the lines up", editMode, func(e *Editor) { e.moveLines(backwards) }},
	{"alt+down", "move the lines down", editMode, func(e *Editor) { e.moveLines(forwards) }},
	{"ctrl+w alt+backspace", "delete the word before", editMode, func(e *Editor) { e.erase(wordLeft) }},
	{"alt+d alt+delete", "delete the word after", editMode, func(e *Editor) { e.erase(wordRight) }},
	{"ctrl+u", "delete to the start of the line", editMode, func(e *Editor) { e.erase(lineStart) }},
	{"ctrl+t", "take what the bottom row offers", asked, func(e *Editor) { e.answer(true) }},
	{"ctrl+k", "keep things as they are instead", asked, func(e *Editor) { e.answer(false) }},
	{"enter ctrl+j", "", editMode, (*Editor).newLine},
	{"backspace ctrl+h", "", editMode, func(e *Editor) { e.erase(indentLeft) }},
	{"delete", "", editMode, func(e *Editor) { e.erase(right) }},
}

// keyName spells two keys as they are pressed, not as terminals send them.
func keyName(key tea.KeyMsg) string {
	switch name := key.String(); name {
	case "ctrl+@":
		return "ctrl+space"
	case "ctrl+_":
		return "ctrl+/"
	default:
		return name
	}
}

// typed returns the text that a key stands for, if any.
func typed(key tea.KeyMsg) (string, bool) {
	if key.Type == tea.KeySpace {
		return " ", !key.Alt
	}
	return string(key.Runes), key.Type == tea.KeyRunes && !key.Alt
}

func (e *Editor) press(key tea.KeyMsg) bool {
	if e.prompt != nil && e.pressInPrompt(key) || e.menu != nil && e.pressInMenu(key) {
		return true
	}
	d, edits := e.doc, e.doc.Edits()
	handled := e.pressInText(key)
	if d.Edits() != edits {
		d.goal, d.follow = noGoal, max(d.follow, nearest)
	}
	if e.menu != nil {
		e.narrowMenu()
	}
	return handled
}

func (e *Editor) pressInText(key tea.KeyMsg) bool {
	if s, ok := typed(key); ok && e.editing {
		if key.Paste {
			e.insertPasted(s)
		} else {
			e.typeText(s)
		}
		return true
	}
	name := keyName(key)
	for _, b := range bindings {
		if e.meets(b.need) && slices.Contains(strings.Fields(b.keys), name) {
			b.run(e)
			return true
		}
	}
	return e.move(name)
}

func (e *Editor) meets(n need) bool {
	switch n {
	case editMode:
		return e.editing
	case viewMode:
		return !e.editing
	case something:
		return e.editing || !e.doc.Empty()
	case asked:
		return e.doc.asking() != nil
	}
	return true
}
