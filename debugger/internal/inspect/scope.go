package inspect

import (
	"errors"
	"fmt"
	"slices"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/debugger/internal/history"
)

// maxNesting bounds the walk from a frame to the instances around it.
const maxNesting = 64

// A Scope is a place from which names are looked up.
type Scope struct {
	Instance, Frame uint64
	Site            int // None for all that the instance's trails can see
}

// scopeOf returns the scope of a context.
func scopeOf(c history.Context) Scope { return Scope{c.Instance, c.Frame, c.Site} }

// Here is the scope of the state's own statement.
func (m Machine) Here() Scope { return scopeOf(m.State.Context) }

// A Binding is a variable of one instance or call.
type Binding struct {
	Var  int
	Base uint64
}

// ValueOf returns the value that a binding holds.
func (m Machine) ValueOf(b Binding) Value {
	v := &m.Vars[b.Var]
	return at(v.Type, b.Base+m.Ref(v.At))
}

// around returns the instance of a unit that is, or stands around, an instance.
func (m Machine) around(instance uint64, unit int) (uint64, bool) {
	for range maxNesting {
		u := m.UnitOf(instance)
		if u == unit {
			return instance, true
		}
		if u == None || m.Units[u].Kind != debuginfo.FrameUnit && !m.Units[u].Code {
			break
		}
		instance = m.pointer(instance + m.Ref(m.Units[u].OuterAt))
	}
	return m.Base, unit == 0
}

// organism returns the organism that an instance is, or that a frame runs in.
func (m Machine) organism(instance uint64) uint64 {
	for range maxNesting {
		u := m.UnitOf(instance)
		if u == None || m.Units[u].Kind != debuginfo.FrameUnit {
			break
		}
		instance = m.pointer(instance + m.Ref(m.Units[u].OuterAt))
	}
	return instance
}

func (m Machine) bind(s Scope, variable int) (Binding, bool) {
	v := &m.Vars[variable]
	if function := m.functionOf(s); v.Func != None && function != None && function != v.Func {
		frame, ok := m.frameAround(s, v.Func)
		return Binding{variable, frame}, ok
	}
	if v.Func != None {
		return Binding{variable, s.Frame}, s.Frame != 0
	}
	base, ok := m.around(s.Instance, v.Unit)
	if !ok { // a constructor sees the variables of whoever spawns
		m.Contexts(func(c history.Context) bool {
			base, ok = m.around(c.Instance, v.Unit)
			return !ok
		})
	}
	return Binding{variable, base}, ok
}

// each calls visit on the variables in a scope, the innermost first and some perhaps twice, until it
// returns false; and then returns false itself.
func (m Machine) each(s Scope, visit func(variable int) bool) bool {
	if len(m.Vars) == 0 {
		return true
	}
	chain := func(site int) bool {
		if site == None {
			return true
		}
		for v := m.Sites[site].Scope; v != None; v = m.Vars[v].Prev {
			if !visit(v) {
				return false
			}
		}
		return true
	}
	if !chain(s.Site) || s.Site == None && !m.eachSite(s.Instance, chain) {
		return false
	}
	for _, instance := range [...]uint64{s.Instance, m.organism(s.Instance)} {
		if u := m.UnitOf(instance); u != None {
			for _, v := range slices.Backward(m.Units[u].Members) {
				if !visit(v) {
					return false
				}
			}
		}
	}
	return true
}

// eachSite calls visit on the sites where the trails of an instance stand.
func (m Machine) eachSite(instance uint64, visit func(site int) bool) bool {
	unit, more := m.UnitOf(instance), true
	if unit == None {
		return true
	}
	m.Contexts(func(c history.Context) bool {
		more = c.Instance != instance || c.Frame != 0 || visit(c.Site)
		return more
	})
	for u, slot := &m.Units[unit], 0; more && slot < u.Slots; slot++ {
		if gate := m.gateIn(instance, u, slot); gate != None {
			more = visit(m.Gates[gate].Site)
		}
	}
	if last := m.State.LastSite; more && m.State.Ended && last != None && m.Sites[last].Unit == unit {
		more = visit(last)
	}
	return more
}

// Visible lists the variables that a scope can name, in the order of their declarations.
// Those that need `outer.` come last.
func (m Machine) Visible(s Scope) []Binding {
	return append(m.visible(s, false), m.visible(s, true)...)
}

func (m Machine) visible(s Scope, outer bool) []Binding {
	var list []Binding
	seen := map[string]bool{}
	m.each(s, func(i int) bool {
		if v := &m.Vars[i]; !v.Hidden && !seen[v.Name] && m.IsOuter(s, i) == outer {
			if b, ok := m.bind(s, i); ok {
				list, seen[v.Name] = append(list, b), true
			}
		}
		return true
	})
	slices.SortFunc(list, func(a, b Binding) int { return a.Var - b.Var })
	return list
}

// Own lists the variables of an instance that its trails have in scope and that satisfy keep.
func (m Machine) Own(instance uint64, keep func(*debuginfo.Var) bool) []Binding {
	var list []Binding
	unit := m.UnitOf(instance)
	m.each(Scope{instance, 0, None}, func(i int) bool {
		if v, b := &m.Vars[i], (Binding{i, instance}); v.Unit == unit && v.Func == None && keep(v) && !slices.Contains(list, b) {
			list = append(list, b)
		}
		return true
	})
	slices.SortFunc(list, func(a, b Binding) int { return a.Var - b.Var })
	return list
}

// Live reports whether a binding is in the scope of any trail.
func (m Machine) Live(b Binding) bool {
	other := func(v int) bool { return v != b.Var }
	if m.Vars[b.Var].Func == None {
		return m.alive(b.Base) && !m.each(Scope{b.Base, 0, None}, other)
	}
	live := false
	m.Contexts(func(c history.Context) bool {
		live = c.Frame == b.Base && !m.each(scopeOf(c), other)
		return !live
	})
	return live
}

// Find looks a name up in one scope.
func (m Machine) Find(s Scope, name string) (b Binding, found bool) {
	m.each(s, func(i int) bool {
		if v := &m.Vars[i]; v.Name == name && !v.Hidden {
			b, found = m.bind(s, i)
		}
		return !found
	})
	return b, found
}

// declared finds a variable of an instance by name, in scope or not.
func (m Machine) declared(instance uint64, name string) (Binding, bool) {
	unit := m.UnitOf(instance)
	i := slices.IndexFunc(m.Vars, func(v debuginfo.Var) bool {
		return v.Name == name && v.Unit == unit && v.Func == None && !v.Hidden
	})
	return Binding{i, instance}, i != None
}

// ErrOutOfScope is the error of a name that the program has, but no live trail does.
var ErrOutOfScope = errors.New("not in scope here")

// lookup finds a name as the program would and, failing that, where a person would look: in the
// other trails of the organism, in the main program, and in the one organism that has it.
func (m Machine) lookup(s Scope, name string, early bool) (Binding, error) {
	for _, scope := range [...]Scope{s, {s.Instance, 0, None}, {m.organism(s.Instance), 0, None}, {m.Base, 0, None}} {
		if b, ok := m.Find(scope, name); ok {
			return b, nil
		}
	}
	if early || m.State.Over() {
		for _, instance := range [...]uint64{s.Instance, m.Base} {
			if b, ok := m.declared(instance, name); ok {
				return b, nil
			}
		}
	}
	i := slices.IndexFunc(m.Vars, func(v debuginfo.Var) bool { return v.Name == name && !v.Hidden })
	if i == None {
		return Binding{}, m.unknown(name)
	}
	var found []Binding
	for _, in := range m.Census(nil).Instances {
		if b, ok := m.Find(Scope{in.Addr, 0, None}, name); ok && b.Base == in.Addr {
			found = append(found, b)
		}
	}
	switch len(found) {
	case 0:
		return Binding{}, fmt.Errorf("`%s` is %w; it is declared at %s", name, ErrOutOfScope, m.Where(m.Vars[i].Pos))
	case 1:
		return found[0], nil
	}
	if m.HasCodes() {
		return Binding{}, fmt.Errorf("%d instances have a variable `%s`: stop in one, or name it, as in f!.%[2]s or pool[0].%[2]s", len(found), name)
	}
	return Binding{}, fmt.Errorf("%d organisms or frames have a variable `%s`: stop in one, or name it, as in org.%[2]s or pool[0].%[2]s", len(found), name)
}

// names lists every name that an expression may use somewhere.
func (m Machine) names() []string {
	names := m.State.Graph().Names()
	for _, v := range m.Vars {
		if !v.Hidden {
			names = append(names, v.Name)
		}
	}
	for _, pin := range m.State.Devices().Levels() {
		names = append(names, pin.Name)
	}
	return names
}

func (m Machine) unknown(name string) error {
	return fmt.Errorf("there is no variable `%s`%s", name, DidYouMean(name, m.names()))
}

// DidYouMean returns the end of a message about a misspelt name, or "".
func DidYouMean(name string, candidates []string) string {
	if near := diag.Suggest(name, candidates); near != "" {
		return "; did you mean `" + near + "`?"
	}
	return ""
}

// Where writes a position as FILE:LINE.
func (m Machine) Where(p debuginfo.Pos) string {
	if p.File < 0 || p.File >= len(m.Files) {
		return "-"
	}
	return fmt.Sprintf("%s:%d", m.Files[p.File].Name, p.Line)
}
