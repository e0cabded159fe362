package ui

import (
	"slices"
	"strings"
	"unicode"

	"github.com/ceutui/ceutui/ui/internal/dialog"
	"github.com/ceutui/ceutui/ui/internal/draw"
	"github.com/ceutui/ceutui/ui/internal/editor"
)

type helpRow struct{ keys, usage, help string }

type helpSection struct {
	title string
	rows  []helpRow
}

var marksHelp = helpSection{"Marks", []helpRow{
	{keys: "▶", help: "The statement about to run"},
	{keys: "◦", help: "A trail waits here; in Pools, a frame is at this node"},
	{keys: "●", help: "A breakpoint"},
	{keys: "◆", help: "The chosen trail or frame; in Variables, pinned"},
	{keys: "»", help: "The values of the variables on a line that runs or waits"},
	{keys: "*", help: "Changed by the last step, or by the last reaction of a run"},
	{keys: "↯", help: "It conflicts with another trail in this reaction"},
	{keys: "░ ~", help: "After cover: never run, never woken"},
	{keys: "✗ ! ?", help: "A fault, an error, a warning"},
}}

// help describes one command, or lists everything.
func (a *app) help(name string) {
	if name != "" {
		if act := a.action(name); act != nil {
			a.Say(strings.Join(slices.Concat([]string{act.usage(), act.help}, also(act.aliases)), "  ·  "))
		} else {
			a.refuseUnknown(name, a.help)
		}
		return
	}
	sections := a.helpSections()
	a.dialog = &dialog.Page{Title: "Help: keys, and commands for the : prompt", Width: 104, Lines: func(width int) (lines []draw.Line) {
		if !a.panes.source.Editing() {
			lines = append(a.keyGrid(width), nil)
		}
		for _, section := range sections {
			lines = append(append(lines, section.lines(width)...), nil)
		}
		return lines[:len(lines)-1]
	}}
}

func also(aliases []string) []string {
	if len(aliases) == 0 {
		return nil
	}
	return []string{"also " + strings.Join(aliases, ", ")}
}

// keyGrid has the keys in daily use at a glance.
func (a *app) keyGrid(width int) []draw.Line {
	const cell = 19
	var lines []draw.Line
	for _, group := range []struct{ title, commands string }{
		{"Run", "step next out reaction continue play pause restart"},
		{"Go back", "back reverse-next reverse-reaction reverse-continue goto runs"},
		{"Drive and ask", "emit wait break watch why print pin wave"},
		{"Edit and flash", "edit save open next-problem flash attach monitor editor"},
		{"Window", "next-pane next-tab zoom theme prompt palette help quit"},
	} {
		lines = append(lines, draw.Text(draw.Title, group.title))
		for row := range slices.Chunk(strings.Fields(group.commands), max(1, min(width/cell, 4))) {
			var line draw.Line
			for i, name := range row {
				line = line.Pad(i*cell).Add(draw.Key, " "+keyName(a.action(name).keys[0])).Add(draw.Plain, " "+name)
			}
			lines = append(lines, line)
		}
	}
	return lines
}

// helpSections begin with what the keys do where the user is.
func (a *app) helpSections() (sections []helpSection) {
	here, editing := helpSection{title: "In " + a.desk.focus.name}, helpSection{title: "Editing"}
	for _, b := range a.paneBindings() {
		here.rows = append(here.rows, helpRow{keys: keyNames(b.Keys), help: b.Help})
	}
	for _, key := range editor.Keys() {
		editing.rows = append(editing.rows, helpRow{keys: keyNames(key.Keys), help: key.Help})
	}
	for _, act := range a.actions {
		i := slices.IndexFunc(sections, func(s helpSection) bool { return s.title == act.group })
		if i < 0 {
			i, sections = len(sections), append(sections, helpSection{title: act.group})
		}
		sections[i].rows = append(sections[i].rows, helpRow{keyNames(act.keys), act.usage(), act.help})
	}
	switch {
	case a.desk.focus.pane != a.panes.source:
		return slices.Concat([]helpSection{here}, sections, []helpSection{marksHelp, editing})
	case a.panes.source.Editing():
		return slices.Concat([]helpSection{editing}, sections, []helpSection{marksHelp})
	}
	return append(sections, marksHelp, here, editing)
}

func keyNames(keys []string) string {
	names := make([]string, len(keys))
	for i, key := range keys {
		names[i] = keyName(key)
	}
	return strings.Join(names, " ")
}

// lines sets a section in columns. What is too wide for its column pushes the help to the next line.
func (s helpSection) lines(width int) []draw.Line {
	keyWidth, indent := 11, 11
	for _, row := range s.rows {
		if row.usage != "" {
			indent = keyWidth + 19
		} else {
			indent = max(indent, min(len(row.keys)+3, 24))
		}
	}
	indent = min(indent, width/2)
	lines := []draw.Line{draw.Text(draw.Title, sentence(s.title))}
	for _, row := range s.rows {
		left := draw.Text(draw.Key, " "+row.keys+" ").Pad(min(keyWidth, indent)).Add(draw.Accent, row.usage)
		if left.Width() > indent || row.usage != "" && left.Width() == indent {
			lines, left = append(lines, left), nil
		}
		for _, line := range draw.Wrap(draw.Plain, sentence(row.help), width-indent) {
			lines, left = append(lines, left.Pad(indent).Join(line)), nil
		}
	}
	return lines
}

func sentence(text string) string {
	letters := []rune(text)
	if len(letters) > 0 {
		letters[0] = unicode.ToUpper(letters[0])
	}
	return string(letters)
}
