package pane

import "github.com/ceutui/ceutui/debugger/op"

// A Scrubber moves the cursor over the reactions of the history, for panes that show time.
type Scrubber struct {
	aim int // where the last key went; keys may come faster than the cursor follows
}

// To goes to the nearest reaction that the history holds.
func (s *Scrubber) To(c *Context, reaction int) {
	extent := c.View.Timeline()
	s.aim = max(extent.First, min(reaction, extent.Last))
	c.Send(op.GoToReaction{Number: s.aim})
}

// By goes some reactions forward or back.
func (s *Scrubber) By(c *Context, reactions int) {
	if !c.Busy || c.View.Status().Running {
		s.aim = c.View.Status().Reaction
	}
	s.To(c, s.aim+reactions)
}

// Bindings are the keys that scrub.
func (s *Scrubber) Bindings(c *Context) []Binding {
	extent := c.View.Timeline()
	tenth := max(1, (extent.Last-extent.First)/10)
	return []Binding{
		{Keys: []string{"left"}, Label: "earlier", Help: "One reaction earlier", Run: func() { s.By(c, -1) }},
		{Keys: []string{"right"}, Label: "later", Help: "One reaction later", Run: func() { s.By(c, 1) }},
		{Keys: []string{"shift+left", "pgup"}, Help: "A tenth of the history earlier", Run: func() { s.By(c, -tenth) }},
		{Keys: []string{"shift+right", "pgdown"}, Help: "A tenth of the history later", Run: func() { s.By(c, tenth) }},
		{Keys: []string{"home"}, Label: "start", Help: "To the start of the history", Run: func() { c.Send(op.GoToStart{}) }},
		{Keys: []string{"end"}, Label: "end", Help: "To the end of the history", Run: func() { c.Send(op.GoToEnd{}) }},
	}
}
