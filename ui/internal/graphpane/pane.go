// Package graphpane is the Graph pane: a dataflow program's nodes in topological layers, with
// their values and what the current reaction has done to each.
package graphpane

import (
	"fmt"
	"strconv"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/ceutui/ceutui/debugger/graph"
	"github.com/ceutui/ceutui/debugger/op"
	"github.com/ceutui/ceutui/ui/internal/draw"
	"github.com/ceutui/ceutui/ui/internal/pane"
)

// looks gives each status its own mark, so that colour is never the only signal.
var looks = [...]struct {
	mark rune
	role draw.Role
}{
	graph.Skipped: {'○', draw.Dim},
	graph.Changed: {'●', draw.Changed},
	graph.Same:    {'=', draw.Plain},
	graph.Waiting: {'◦', draw.Waiting},
	graph.Stopped: {'×', draw.Warning},
	graph.Running: {'▶', draw.Running},
	graph.Pending: {'◌', draw.Plain},
}

// A Pane shows the graph.
type Pane struct {
	pane.List
	terminal

	graph   *graph.State
	view    graph.View
	picture picture
	lanes   int
}

// New returns the pane.
func New() *Pane {
	p := new(Pane)
	p.Rows, p.Follow = p.rows, p.follow
	p.Empty = func(*pane.Context) string { return "The graph has no nodes yet. Step on to see it being built." }
	return p
}

// Relevant implements pane.Relevant. A program without units keeps its values in a graph.
func (p *Pane) Relevant(c *pane.Context) bool { return len(c.View.Program().Units) == 0 }

// Update implements pane.Pane.
func (p *Pane) Update(c *pane.Context, msg tea.Msg) {
	p.forward(c, msg)
	if _, mouse := msg.(tea.MouseMsg); !mouse || !p.Tracks() {
		p.List.Update(c, msg)
	}
}

// Bindings implements pane.Pane.
func (p *Pane) Bindings(c *pane.Context) []pane.Binding {
	if p.Captures() {
		return p.keys(c)
	}
	return append(p.keys(c), p.List.Bindings(c)...)
}

// Note implements pane.Noter.
func (p *Pane) Note(c *pane.Context) draw.Line {
	if p.Captures() && c.Focused {
		return draw.Text(draw.Changed, "following the terminal")
	}
	p.look(c)
	var counts [len(looks)]int
	for _, r := range p.picture.rows {
		if r.id != graph.None {
			counts[p.view.Status(r.id)]++
		}
	}
	var note, brief draw.Line
	for _, status := range []graph.Status{graph.Changed, graph.Pending, graph.Skipped} {
		if counts[status] == 0 {
			continue
		}
		if note != nil {
			note, brief = note.Add(draw.Dim, "  "), brief.Add(draw.Dim, "  ")
		}
		role, count := looks[status].role, fmt.Sprintf("%c %d", looks[status].mark, counts[status])
		note, brief = note.Add(role, count+" "+status.String()), brief.Add(role, count)
	}
	if note.Width() > c.Width {
		return brief
	}
	return note
}

// look catches up with the program. The rails are laid again only when the graph's shape is new.
func (p *Pane) look(c *pane.Context) { p.show(c.View.Graph(), c.Width) }

func (p *Pane) show(g *graph.State, width int) {
	most := min(max(width/6, 3), maxLanes)
	if g == p.graph && most == p.lanes {
		return
	}
	view := g.View()
	if most != p.lanes || !view.SameShape(p.view) {
		p.picture = arrange(g, view, most)
	}
	p.graph, p.view, p.lanes = g, view, most
}

func (p *Pane) follow(*pane.Context, int) int {
	if row, ok := p.picture.index[p.graph.Current()]; ok {
		return row
	}
	return -1
}

func (p *Pane) rows(c *pane.Context, from, n int) (rows []pane.Row, total int) {
	p.look(c)
	for _, r := range pane.Window(p.picture.rows, from, n) {
		node := p.graph.Node(r.id)
		if node == nil {
			rows = append(rows, pane.Row{})
			continue
		}
		row := pane.Row{Left: p.line(r, c.Width-1), Keys: p.nodeKeys(c, node)}
		if place := c.View.SitePlace(node.Site); place.Line > 0 {
			row.Select = func() { c.Jump(place) }
		}
		rows = append(rows, row)
	}
	return rows, len(p.picture.rows)
}

// line is a row: its layer, its rails, its value and, as far as there is room, what else is known.
func (p *Pane) line(r row, width int) draw.Line {
	node, status := p.graph.Node(r.id), p.view.Status(r.id)
	look := looks[status]
	layer := ""
	if r.first {
		layer = strconv.Itoa(p.view.Layer(r.id))
	}
	line := draw.Text(draw.Dim, fmt.Sprintf(" %*s ", len(strconv.Itoa(len(p.view.Layers)-1)), layer))
	line = line.Join(r.rails(look.mark, look.role))
	var value draw.Line
	if node.HasValue() {
		value = draw.Text(draw.Dim, " = ").Add(look.role, node.Value.String())
	}
	room := width - line.Width()
	line = line.Join(draw.Text(look.role, node.Label).Cut(max(room-value.Width(), room/2))).Join(value)
	if was, ok := node.Was(); ok && status == graph.Changed && line.Width()+len(" was ")+len(was.String()) <= width {
		line = line.Add(draw.Dim, " was "+was.String())
	}
	if sources := p.graph.Sources(node); sources != "" && line.Width()+10 <= width {
		line = line.Add(draw.Dim, "  ← "+sources)
	}
	return line.Cut(width)
}

func (p *Pane) nodeKeys(c *pane.Context, node *graph.Node) []pane.Binding {
	unnamed := ""
	if p.graph.Find(node.Label) != node {
		unnamed = "this node has no name"
	}
	description, name := p.graph.Describe(node.ID, p.view.Status(node.ID)), node.Label
	return []pane.Binding{
		{Keys: []string{"enter"}, Label: "details", Help: "Say all that is known of this node", Run: func() { c.Say(description) }},
		{Keys: []string{"w"}, Label: "why", Help: "Trace this node's last change to its origin", Disabled: unnamed, Run: func() { c.Do(op.Why{Expr: name}) }},
		{Keys: []string{"W"}, Label: "watch", Help: "Stop when this node's value changes", Disabled: unnamed, Run: func() { c.Do(op.Watch{Expr: name}) }},
	}
}
