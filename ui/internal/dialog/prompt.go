package dialog

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/ceutui/ceutui/ui/internal/draw"
)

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
	draft  string // what was typed before going through the history
	back   int    // how far into the history
	stem   string // what stands before the completion
	words  []string
	word   int
}

// NewPrompt asks for a line. An empty one is no answer.
func NewPrompt(label, initial string, answer func(string)) *Prompt {
	return &Prompt{label: label, answer: answer, field: newField(initial)}
}

// Key implements Dialog.
func (p *Prompt) Key(key tea.KeyMsg) func() {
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
	frame[len(frame)-1] = paint.RowOn(draw.Bar, label.Join(p.field.line(width-label.Width())), width)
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
