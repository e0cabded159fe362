package inspect

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/ui/internal/draw"
	"github.com/ceutui/ceutui/ui/internal/pane"
)

const (
	openPools  = 16 // how many start with their contents shown
	gaugeWidth = 10
)

type pools struct {
	open map[int]bool // by index
}

// Pools shows how full each pool is, with its instances or its tree of data.
func Pools() pane.Pane {
	p := pools{open: map[int]bool{}}
	for i := range openPools {
		p.open[i] = true
	}
	return &pane.List{Rows: p.rows, Follow: p.running, Empty: unless("No pool is in scope.")}
}

func (p pools) rows(c *pane.Context, from, n int) ([]pane.Row, int) {
	var rows []pane.Row
	w := window{from: from, n: n}
	_, total := c.View.Pools(0, 0)
	next := 0
	headings := func(end int) {
		w.add(end-next, func(from, n int) {
			list, _ := c.View.Pools(next+from, n)
			for i, pool := range list {
				rows = append(rows, p.heading(c, next+from+i, pool))
			}
		})
		next = end
	}
	for _, index := range slices.Sorted(maps.Keys(p.open)) {
		list, _ := c.View.Pools(index, 1)
		if len(list) == 0 {
			break
		}
		headings(index + 1)
		_, items := c.View.PoolItems(list[0], 0, 0)
		w.add(items, func(from, n int) { rows = append(rows, itemRows(c, list[0], from, n)...) })
	}
	headings(total)
	return rows, w.total
}

// running finds the node or instance that runs, if it is near enough to the top to be found quickly.
func (p pools) running(c *pane.Context, _ int) int {
	const reach = 200
	row := 0
	list, _ := c.View.Pools(0, openPools)
	for index, pool := range list {
		if row++; !p.open[index] {
			continue
		}
		items, total := c.View.PoolItems(pool, 0, max(reach-row, 0))
		if i := slices.IndexFunc(items, func(item debugger.PoolItem) bool { return item.Running }); i >= 0 {
			return row + i
		}
		row += total
	}
	return -1
}

func (p pools) heading(c *pane.Context, index int, pool debugger.Pool) pane.Row {
	left := draw.Text(draw.Dim, pick(p.open[index], " ▾ ", " ▸ ")).Add(draw.Accent2, pool.Name+" ").Join(occupancy(pool))
	fold := func() {
		if p.open[index] {
			delete(p.open, index)
		} else {
			p.open[index] = true
		}
	}
	return pane.Row{
		Left:   left.Add(draw.Dim, "  "+pool.Type+" in "+pool.Owner),
		Select: func() { c.Jump(pool.Place) },
		Keys:   []pane.Binding{{Keys: []string{"enter", "left", "right"}, Label: "fold", Help: "Show or hide what the pool holds", Run: fold}},
	}
}

func occupancy(pool debugger.Pool) draw.Line {
	if pool.Capacity < 0 {
		return draw.Text(draw.Plain, fmt.Sprintf("%d/∞", pool.Used))
	}
	cells := min(pool.Capacity, gaugeWidth)
	filled := 0
	if pool.Used > 0 && pool.Capacity > 0 {
		filled = min(max(1, pool.Used*cells/pool.Capacity), cells)
	}
	line := draw.Text(draw.Gauge, draw.Repeat("█", filled)).Add(draw.GaugeEmpty, draw.Repeat("░", cells-filled)).
		Add(draw.Plain, fmt.Sprintf(" %d/%d", pool.Used, pool.Capacity))
	if pool.Used >= pool.Capacity {
		line = line.Add(draw.Warning, " full")
	}
	return line
}

func itemRows(c *pane.Context, pool debugger.Pool, from, n int) []pane.Row {
	fetch := func(from, n int) ([]debugger.PoolItem, int) { return c.View.PoolItems(pool, from, n) }
	items, lines, _ := treeWindow(c, from, n, fetch, func(item debugger.PoolItem) twig { return twig{item.Depth + 1, item.Last} })
	rows := make([]pane.Row, len(items))
	for i, item := range items {
		left := draw.Text(draw.Border, " "+lines[i])
		switch {
		case item.Running:
			left = left.Add(draw.Running, runningMark+item.Label)
		case item.Traversed:
			left = left.Add(draw.Waiting, waitingMark+item.Label)
		default:
			left = left.Add(draw.Plain, item.Label)
		}
		if item.Field != "" {
			left = left.Add(draw.Dim, "  ."+item.Field)
		}
		if item.Frame != "" {
			left = left.Add(draw.Accent, "  "+item.Frame)
		}
		rows[i] = pane.Row{Left: left}
		if item.Scope != (debugger.Scope{}) {
			rows[i] = choosable(c, rows[i], cmp.Or(item.Frame, item.Label), item.Scope, item.Place)
		}
	}
	return rows
}
