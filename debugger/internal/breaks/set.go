package breaks

import (
	"fmt"
	"slices"

	"github.com/ceutui/ceutui/debugger/internal/inspect"
	"github.com/ceutui/ceutui/debugger/internal/model"
)

// A Set is the breakpoints of a session. The zero Set is empty.
type Set struct {
	list    []*Point
	sites   []int // sorted
	lastID  int
	version int
}

// List returns the points. The list never changes.
func (b *Set) List() []*Point { return b.list }

// Sites returns the statements that have a line breakpoint, sorted.
func (b *Set) Sites() []int { return b.sites }

// Has reports whether a statement has a line breakpoint.
func (b *Set) Has(site int) bool {
	_, found := slices.BinarySearch(b.sites, site)
	return found
}

// LinesOnly reports whether a target can stop at all the points by itself.
func (b *Set) LinesOnly() bool {
	return !slices.ContainsFunc(b.list, func(x *Point) bool { return x.Kind != model.LineBreak })
}

func (b *Set) set(list []*Point) {
	var sites []int
	for _, x := range list {
		sites = append(sites, x.sites...)
	}
	slices.Sort(sites)
	b.list, b.sites, b.version = list, slices.Compact(sites), b.version+1
}

// Add takes the place of a breakpoint on the same thing, so that a condition can be changed.
func (b *Set) Add(x *Point) {
	list := slices.Clone(b.list)
	i := slices.IndexFunc(list, func(y *Point) bool {
		return x.Kind == y.Kind && x.Place == y.Place && x.Subject == y.Subject && (x.Kind != model.Watchpoint || x.scope.Instance == y.scope.Instance)
	})
	if i >= 0 {
		x.ID, list[i] = list[i].ID, x
	} else {
		b.lastID++
		x.ID, list = b.lastID, append(list, x)
	}
	b.set(list)
}

// Delete deletes some points, or all if it is given none, and returns how many. On an error it deletes none.
func (b *Set) Delete(ids []int) (int, error) {
	for _, id := range ids {
		if !slices.ContainsFunc(b.list, func(x *Point) bool { return x.ID == id }) {
			return 0, fmt.Errorf("there is no breakpoint %d; `breakpoints` lists them", id)
		}
	}
	before := len(b.list)
	b.set(slices.DeleteFunc(slices.Clone(b.list), func(x *Point) bool { return len(ids) == 0 || slices.Contains(ids, x.ID) }))
	return before - len(b.list), nil
}

// Only returns a set of some of the points.
func (b *Set) Only(ids []int) *Set {
	some := new(Set)
	some.set(slices.DeleteFunc(slices.Clone(b.list), func(x *Point) bool { return !slices.Contains(ids, x.ID) }))
	return some
}

// Rebind makes the points again for another run, in which follow says where their lines are.
// It deletes those that mean nothing there, and tells lost of each.
func (b *Set) Rebind(m inspect.Machine, follow func(model.Place) model.Place, lost func(model.Breakpoint, error)) {
	var list []*Point
	for _, old := range b.list {
		moved := old.Breakpoint
		if moved.Kind == model.LineBreak {
			moved.Place = follow(moved.Place)
		}
		if x, err := New(m, moved); err != nil {
			lost(old.Description(), err)
		} else {
			list = append(list, x)
		}
	}
	b.set(list)
}
