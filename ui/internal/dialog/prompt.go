package dialog

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"github.com/ceutui/ceutui/ui/internal/draw"
)

const suggestionHint = "   (typing replaces it; end keeps it)"

// A Prompt reads a line in the footer.
type Prompt struct {
	History []string // oldest first
	// Complete, if set, lists what could replace the end of text, from an offset on.
	Complete func(text string) (from int, words []string)
	// Advise, if set, gives a line of help on what has been typed.
	Advise func(text string) string

	label  string
	answer func(string)
	field  field
	// suggestion ends the field, and is selected: typing replaces it.
	suggestion string

	draft string // what was typed before going through the history
	back  int    // how far into the history
	stem  string // what stands before the completion
	words []string
	word  int
}

// NewPrompt asks for a line. An empty one is no answer.
func NewPrompt(label, initial string, answer func(string)) *Prompt {
	return &Prompt{label: label, answer: answer, field: newField(initial)}
}

// Suggest adds text that enter accepts and that typing replaces. Any other key keeps it, to be edited.
func (p *Prompt) Suggest(text string) *Prompt {
	before := p.field.Value()
	p.field.set(before + text)
	p.suggestion = strings.TrimPrefix(p.field.Value(), before)
	return p
}

// settleSuggestion reports whether it has used the key up.
func (p *Prompt) settleSuggestion(key tea.KeyMsg) bool {
	suggestion := p.suggestion
	if p.suggestion = ""; suggestion == "" {
		return false
	}
	erases := key.Type == tea.KeyBackspace || key.Type == tea.KeyCtrlH || key.Type == tea.KeyDelete
	if erases || key.Type == tea.KeyRunes || key.Type == tea.KeySpace {
		p.field.set(strings.TrimSuffix(p.field.Value(), suggestion))
	}
	return erases
}

// Key implements Dialog.
func (p *Prompt) Key(key tea.KeyMsg) func() {
	if p.settleSuggestion(key) {
		return nil
	}
	if key.Type == tea.KeyTab || key.Type == tea.KeyShiftTab {
		p.complete(key.Type == tea.KeyShiftTab)
		return nil
	}
	p.words = nil
	text := strings.TrimSpace(p.field.Value())
	switch {
	case cancels(key), key.Type == tea.KeyEnter && text == "":
		return dismiss
	case key.Type == tea.KeyEnter, key.Type == tea.KeyCtrlJ:
		return func() { p.answer(text) }
	case key.Type == tea.KeyUp:
		p.recall(p.back + 1)
	case key.Type == tea.KeyDown:
		p.recall(p.back - 1)
	default:
		p.field.key(key)
	}
	return nil
}

func (p *Prompt) recall(back int) {
	if back < 0 || back > len(p.History) {
		return
	}
	if p.back == 0 {
		p.draft = p.field.Value()
	}
	p.back = back
	p.field.set(append(slices.Clip(p.History), p.draft)[len(p.History)-back])
}

func (p *Prompt) complete(backwards bool) {
	switch {
	case p.Complete == nil:
		return
	case len(p.words) > 1 && backwards:
		p.word = (p.word + len(p.words) - 1) % len(p.words)
	case len(p.words) > 1:
		p.word = (p.word + 1) % len(p.words)
	default:
		from, words := p.Complete(p.field.Value())
		p.stem, p.words, p.word = p.field.Value()[:from], words, 0
	}
	if len(p.words) > 0 {
		p.field.set(p.stem + p.words[p.word])
	}
}

// Mouse implements Dialog.
func (p *Prompt) Mouse(tea.MouseMsg) func() { return nil }

// Draw implements Dialog.
func (p *Prompt) Draw(frame []string, paint *draw.Painter, width int) {
	label := draw.Text(draw.Key, " "+p.label).Cut(width * 2 / 3)
	text := p.field.line(width - label.Width())
	if p.suggestion != "" && text.Width() > ansi.StringWidth(p.field.Value()) { // all of it is in sight
		text = draw.Text(draw.Plain, strings.TrimSuffix(p.field.Value(), p.suggestion)).Add(draw.Cursor, p.suggestion)
	}
	if p.suggestion != "" && label.Width()+text.Width()+len(suggestionHint) <= width {
		text = text.Add(draw.Dim, suggestionHint)
	}
	frame[len(frame)-1] = paint.RowOn(draw.Bar, label.Join(text), width)
	advice := p.advice(width)
	advice = advice[:min(len(advice), len(frame)-1)]
	copy(frame[len(frame)-1-len(advice):], paint.Rows(advice, width))
}

func (p *Prompt) advice(width int) []draw.Line {
	if len(p.words) > 1 {
		var line draw.Line
		first := p.word
		for used := len(p.words[first]) + 3; first > 0 && used+len(p.words[first-1])+2 < width; first-- {
			used += len(p.words[first-1]) + 2
		}
		for i := first; i < len(p.words) && line.Width() < width; i++ {
			if i == p.word {
				line = line.Add(draw.Selection, "["+p.words[i]+"]")
			} else {
				line = line.Add(draw.Dim, " "+p.words[i]+" ")
			}
		}
		return []draw.Line{line}
	}
	if p.Advise != nil {
		return draw.Text(draw.Dim, " "+p.Advise(p.field.Value())).Fold(width, 1)
	}
	return nil
}
