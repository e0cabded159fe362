package inspect

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/record"
)

// HasCodes reports whether the program's dialect has codes and instances, not classes and organisms.
func (m Machine) HasCodes() bool { return m.Syntax().HasCodes() }

// InstanceNoun is the dialect's word for a running class or code.
func (m Machine) InstanceNoun() string {
	if m.HasCodes() {
		return "instance"
	}
	return "organism"
}

// argumentLength is how many bytes of one argument are shown beside the name of a code.
const argumentLength = 32

// ArgumentsOf writes the parameters of an instance of a `code/await`, as in `n=3, name="a"`.
func (m Machine) ArgumentsOf(instance uint64, unit int) string {
	u := &m.Units[unit]
	return m.parameters(u.Members[:min(max(u.Params, 0), len(u.Members))], instance)
}

// CallArguments is ArgumentsOf for a pending call of a `code/tight`.
func (m Machine) CallArguments(call *history.Call) string {
	return m.parameters(m.Funcs[call.ID].Params, call.Subject)
}

func (m Machine) parameters(vars []int, base uint64) string {
	var texts []string
	for _, i := range vars {
		if m.Vars[i].Hidden {
			continue
		}
		text := m.Format(m.ValueOf(Binding{i, base}))
		if len(text) > argumentLength {
			text = strings.ToValidUTF8(text[:argumentLength], "") + "..."
		}
		texts = append(texts, m.Vars[i].Name+"="+text)
	}
	return strings.Join(texts, ", ")
}

// StillStarting reports whether the statement that began an instance has not been aborted since.
// After that the memory of the instance may be another's.
func (m Machine) StillStarting(start *history.Call) bool {
	caller, unit := start.Caller, m.UnitOf(start.Caller.Instance)
	if m.UnitOf(start.Subject) != start.ID || !m.alive(start.Subject) || unit == None {
		return false
	}
	for above, n := m.State.Top, 0; above != nil && above != start && n < maxNesting; above, n = above.Below, n+1 {
		if above.What == record.PushStart && above.Subject == start.Subject {
			return false
		}
	}
	return !m.restarted(caller, unit, start.Subject)
}

// restarted reports whether a trail already awaits an instance, which it does only after the start is over.
func (m Machine) restarted(caller history.Context, unit int, instance uint64) bool {
	for u, slot := &m.Units[unit], 0; slot < u.Slots; slot++ {
		if gate := m.gateIn(caller.Instance, u, slot); gate != None && m.Gates[gate].Call && m.Subject(caller.Instance, gate) == instance {
			return true
		}
	}
	return false
}

// Subject is the address of the instance that an open gate has called, or of the lock that it holds or waits for.
func (m Machine) Subject(instance uint64, gate int) uint64 {
	return m.pointer(instance + m.Ref(m.Gates[gate].At))
}

// SubjectOf is Subject for an open gate of the census.
func (c *Census) SubjectOf(o Open) uint64 {
	return c.Subject(c.Instances[o.Instance].Addr, int(o.Gate))
}

// Callers finds, for each instance that a trail has called and awaits, the index of that open gate.
func (c *Census) Callers() map[int]int {
	callers := map[int]int{}
	for k, o := range c.Opens {
		if !c.Gates[o.Gate].Call {
			continue
		}
		// A callee comes after its caller, unless memory is garbage; so chains of callers end.
		if callee := c.Find(c.SubjectOf(o)); callee > int(o.Instance) {
			callers[callee] = k
		}
	}
	return callers
}

// LockHolders finds the open gate that holds each lock, by the address of that.
func (c *Census) LockHolders() map[uint64]Open {
	holders := map[uint64]Open{}
	for _, o := range c.Opens {
		if g := &c.Gates[o.Gate]; g.Lock && g.Kind == debuginfo.FinalizeGate {
			holders[c.SubjectOf(o)] = o
		}
	}
	return holders
}

// Title is the Name of an instance with its arguments.
func (c *Census) Title(instance int) string {
	in := c.Instances[instance]
	if arguments := c.ArgumentsOf(in.Addr, int(in.Unit)); arguments != "" {
		return c.Name(instance) + " (" + arguments + ")"
	}
	return c.Name(instance)
}

// IsOuter reports whether the code of a scope must write `outer.` before a variable.
func (m Machine) IsOuter(s Scope, variable int) bool {
	v := &m.Vars[variable]
	if function := m.functionOf(s); function != None && m.Funcs[function].Code {
		return v.Func != function
	}
	unit := m.UnitOf(s.Instance)
	return unit != None && m.Units[unit].Code && v.Unit != unit
}

func (m Machine) functionOf(s Scope) int {
	if s.Site == None || m.Sites[s.Site].Func < 0 || m.Sites[s.Site].Func >= len(m.Funcs) {
		return None
	}
	return m.Sites[s.Site].Func
}

// outer finds the variable that `outer.name` is in a code.
func (m Machine) outer(s Scope, name string) (b Binding, err error) {
	found := false
	m.each(s, func(i int) bool {
		if v := &m.Vars[i]; v.Name == name && !v.Hidden && m.IsOuter(s, i) {
			b, found = m.bind(s, i)
		}
		return !found
	})
	switch {
	case found:
		return b, nil
	case s.Instance == m.Base && s.Frame == 0: // as after the code has ended
		return m.lookup(s, name, false)
	case !slices.Contains(m.names(), name):
		return b, m.unknown(name)
	}
	return b, fmt.Errorf("no variable `%s` is declared around this code", name)
}

func (e Env) outerName(name string) (Value, error) {
	if e.State.Lost {
		return Value{}, ErrLost
	}
	key := "outer." + name
	b, ok := e.Bound[key]
	if !ok {
		var err error
		if b, err = e.outer(e.Scope, name); err != nil {
			return Value{}, err
		}
		if e.Bound != nil {
			e.Bound[key] = b
		}
	}
	return e.ValueOf(b), nil
}

// frameAround is the frame of a function that the one of a scope is declared in. Only that can call it,
// so it is the nearest one pending.
func (m Machine) frameAround(s Scope, function int) (uint64, bool) {
	reached := false
	for call := m.State.Top; call != nil; call = call.Below {
		if call.What != record.PushCall {
			continue
		}
		if reached = reached || call.Subject == s.Frame; reached && call.ID == function {
			return call.Subject, true
		}
	}
	return 0, false
}

// Exception writes what a `throw` throws. The record holds only as much as the type that was written there.
func (m Machine) Exception(event int, data []byte) string {
	values := m.typeAt(m.Events[event].Args).Fields
	if len(values) == 0 || len(data) == 0 {
		return ""
	}
	v := m.Plain(m.part(Value{Type: m.Events[event].Args, data: data, tag: None}, values[0]))
	if v.Type != values[0].Type && len(m.typeOf(v).Fields) > len(m.typeAt(values[0].Type).Fields) {
		return m.TypeName(v) + "(...)"
	}
	return m.Format(v)
}
