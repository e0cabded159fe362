package pane

import (
	"unicode/utf8"

	"github.com/ceutui/ceutui/ui/internal/draw"
)

// Sideways scrolls a pane's long lines. They go back to their starts when the pane loses the focus.
type Sideways struct {
	shift int  // the columns out of sight on the left
	more  bool // one more step to the right would still show text
}

// Begin comes before the lines of a view are cut.
func (s *Sideways) Begin(c *Context) {
	if s.more = false; !c.Focused {
		s.Reset()
	}
}

// Reset goes back to the starts of the lines.
func (s *Sideways) Reset() { s.shift = 0 }

// Cut returns the part of a line that is in sight.
func (s *Sideways) Cut(c *Context, text string) string {
	text = draw.Columns(text, s.shift, c.Width)
	s.more = s.more || utf8.RuneCountInString(text) > c.Width/2
	return text
}

// Bindings are the keys that scroll, no further than there is text.
func (s *Sideways) Bindings(c *Context) []Binding {
	step := c.Width / 2
	return []Binding{
		{Keys: []string{"left"}, Help: "Scroll left", Run: func() { s.shift = max(0, s.shift-step) }},
		{Keys: []string{"right"}, Help: "Scroll right", Run: func() {
			if s.more {
				s.shift += step
			}
		}},
	}
}
