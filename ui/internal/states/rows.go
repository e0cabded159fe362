package states

import (
	"fmt"
	"slices"

	"github.com/ceutui/ceutui/compiler"
	"github.com/ceutui/ceutui/compiler/automaton"
	"github.com/ceutui/ceutui/debugger/op"
	"github.com/ceutui/ceutui/ui/internal/draw"
	"github.com/ceutui/ceutui/ui/internal/pane"
)

// conflictMark stands by whatever takes part in a conflict.
const conflictMark = "↯"

type rowKind uint8

const (
	verdictRow rowKind = iota
	findingRow
	witnessRow
	caveatRow
	partRow
	stateRow
	edgeRow
)

// An entry says what a row shows: item is a finding, an approximation or an edge.
type entry struct {
	kind              rowKind
	part, state, item int32
}

// An outline is the rows of an analysis.
type outline struct {
	entries []entry
	states  [][]int // by part and state: its row
}

func newOutline(a *compiler.Analysis) outline {
	var o outline
	add := func(kind rowKind, part, state, item int) {
		o.entries = append(o.entries, entry{kind, int32(part), int32(state), int32(item)})
	}
	if a.Partial || len(a.Findings) == 0 {
		add(verdictRow, 0, 0, 0)
	}
	for i := range a.Findings {
		add(findingRow, 0, 0, i)
		add(witnessRow, 0, 0, i)
	}
	for i := range a.Approximations {
		add(caveatRow, 0, 0, i)
	}
	for p, part := range a.Parts {
		if len(a.Parts) > 1 || part.Partial {
			add(partRow, p, 0, 0)
		}
		rows := make([]int, len(part.States))
		for s, state := range part.States {
			rows[s] = len(o.entries)
			add(stateRow, p, s, 0)
			for e := range state.Edges {
				add(edgeRow, p, s, e)
			}
		}
		o.states = append(o.states, rows)
	}
	return o
}

func (p *Pane) rows(c *pane.Context, from, n int) (rows []pane.Row, total int) {
	if p.analysis == nil {
		return nil, 0
	}
	for _, e := range pane.Window(p.outline.entries, from, n) {
		rows = append(rows, p.row(c, e))
	}
	return rows, len(p.outline.entries)
}

// follow keeps to the current state of the part under the cursor, once the program has started.
// Until then the conflicts stay in sight.
func (p *Pane) follow(c *pane.Context, total int) int {
	if total == 0 || len(p.current) == 0 {
		return -1
	}
	part := p.outline.entries[min(p.Cursor(), total-1)].part
	if len(p.current[part]) == 0 || p.current[part][0] == 0 {
		return -1
	}
	state := p.current[part][0]
	row := p.outline.states[part][state]
	p.Reveal(c, row+len(p.analysis.Parts[part].States[state].Edges))
	return row
}

func (p *Pane) row(c *pane.Context, e entry) pane.Row {
	a := p.analysis
	switch e.kind {
	case findingRow, witnessRow:
		return p.findingRow(c, e)
	case caveatRow:
		return pane.Row{Left: draw.Text(draw.Dim, " ≈ "+a.Approximations[e.item])}
	case partRow:
		line := draw.Text(draw.Accent, " "+a.Parts[e.part].Name)
		if a.Parts[e.part].Partial {
			line = line.Add(draw.Warning, " (partial)")
		}
		return pane.Row{Left: line}
	case stateRow:
		return p.stateRow(c, e)
	case edgeRow:
		return p.edgeRow(c, e)
	}
	if a.Partial {
		return pane.Row{Left: draw.Text(draw.Warning, " ? Partial: the budget ran out, so there may be conflicts that were not found.")}
	}
	return pane.Row{Left: draw.Text(draw.Success, " No conflict was found.")}
}

func replay(c *pane.Context, finding int, keys ...string) pane.Binding {
	return pane.Binding{Keys: keys, Label: "witness", Help: "Replay the way to this conflict", Run: func() {
		c.Do(op.Witness{Number: finding + 1})
	}}
}

func (p *Pane) findingRow(c *pane.Context, e entry) pane.Row {
	f := p.analysis.Findings[e.item]
	first, second := c.View.PlaceOf(f.Sides[0].Pos), c.View.PlaceOf(f.Sides[1].Pos)
	row := pane.Row{Keys: []pane.Binding{replay(c, int(e.item), "enter", "x")}}
	if e.kind == findingRow {
		row.Left = draw.Text(draw.Warning, fmt.Sprintf(" %s %d ", conflictMark, e.item+1)).Add(draw.Plain, f.Message)
		row.Right, row.Select = draw.Text(draw.Dim, fmt.Sprintf(":%d :%d", first.Line, second.Line)), func() { c.Jump(first) }
		return row
	}
	row.Left, row.Select = draw.Text(draw.Dim, "     by ").Add(draw.Accent2, f.Witness.String()), func() { c.Jump(second) }
	if f.Witness.Doubt != "" {
		row.Left = row.Left.Add(draw.Dim, " ("+f.Witness.Doubt+")")
	}
	return row
}

func (p *Pane) stateRow(c *pane.Context, e entry) pane.Row {
	part := p.analysis.Parts[e.part]
	mark, role := "  ", draw.Plain
	if slices.Contains(p.current[e.part], int(e.state)) {
		mark, role = "▶ ", draw.Running
	}
	row := pane.Row{Left: draw.Text(role, fmt.Sprintf(" %s#%d ", mark, e.state)).Add(draw.Plain, part.Summary(int(e.state)))}
	state := part.States[e.state]
	if state.Unexplored {
		row.Right = draw.Text(draw.Warning, "not explored")
	}
	if len(state.Gates) > 0 {
		row.Select = func() { c.Jump(c.View.PlaceOf(state.Gates[0].Pos)) }
	}
	return row
}

func (p *Pane) edgeRow(c *pane.Context, e entry) pane.Row {
	edge := p.analysis.Parts[e.part].States[e.state].Edges[e.item]
	row := pane.Row{Left: edgeText(edge), Keys: []pane.Binding{{
		Keys: []string{"enter"}, Label: "follow", Help: "Go to the state that this reaction leads to",
		Run: func() { p.Move(c, p.outline.states[e.part][edge.To]) },
	}}}
	if len(edge.Conflicts) > 0 {
		row.Keys = append(row.Keys, replay(c, edge.Conflicts[0], "x"))
	}
	return row
}

func edgeText(edge automaton.Edge) draw.Line {
	line := draw.Text(draw.Accent2, "       "+edge.Label).Add(draw.Dim, fmt.Sprintf(" → #%d", edge.To))
	for _, finding := range edge.Conflicts {
		line = line.Add(draw.Warning, fmt.Sprintf("  %s %d", conflictMark, finding+1))
	}
	if edge.Guess {
		line = line.Add(draw.Dim, "  depending on data")
	}
	return line
}
