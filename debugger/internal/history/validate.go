package history

import (
	"errors"
	"fmt"

	"github.com/ceutui/ceutui/compiler/debuginfo"
)

// Validate checks that each index in debug info names something, and that its chains end.
// Everything else in the debugger relies on that.
func Validate(p *debuginfo.Program) error {
	if p == nil || len(p.Files) == 0 {
		return errors.New("the debug info has no source file")
	}
	v := validator{p: p}
	v.code()
	v.data()
	return v.err
}

type validator struct {
	p    *debuginfo.Program
	what string
	err  error
}

func (v *validator) require(ok bool, i int) {
	if !ok && v.err == nil {
		v.err = fmt.Errorf("the debug info of %s %d is inconsistent", v.what, i)
	}
}

func within(i, n int) bool   { return i >= 0 && i < n }
func optional(i, n int) bool { return i >= None && i < n }

func (v *validator) code() {
	p := v.p
	// A program without variables or trails need not fill in the fields that would name them.
	vars, trails, units := max(len(p.Vars), 1), max(len(p.Trails), 1), max(len(p.Units), 1)
	v.what = "statement"
	for i, s := range p.Sites {
		v.require(optional(s.Unit, units) && optional(s.Trail, trails) && optional(s.Scope, vars), i)
	}
	v.what = "trail"
	for i, t := range p.Trails {
		v.require(optional(t.Parent, i) && within(t.Site, len(p.Sites)), i)
	}
	v.what = "unit"
	for i, u := range p.Units {
		v.require(u.Slots >= 0 && u.Slots <= 1<<20 && u.SlotSize >= 0 && u.SlotSize <= 4, i)
		v.require(u.Gates == 0 || within(u.FirstGate, len(p.Gates)) && within(u.Gates-1, len(p.Gates)-u.FirstGate), i)
		for _, m := range u.Members {
			v.require(within(m, len(p.Vars)), i)
		}
	}
	v.what = "function"
	for i, f := range p.Funcs {
		for _, param := range f.Params {
			v.require(within(param, len(p.Vars)), i)
		}
	}
	v.what = "gate"
	for i, g := range p.Gates {
		v.require(within(g.Unit, len(p.Units)) && within(g.Site, len(p.Sites)) && g.Slot >= 0, i)
		v.require(optional(g.Event, max(len(p.Events), 1)) && optional(g.Var, vars) && optional(g.Pause, len(p.Gates)), i)
	}
}

func (v *validator) data() {
	p := v.p
	v.what = "variable"
	for i, x := range p.Vars {
		v.require(within(x.Type, len(p.Types)) && within(x.Unit, len(p.Units)) && optional(x.Prev, len(p.Vars)), i)
	}
	v.require(v.err != nil || scopesEnd(p.Vars), 0)
	v.what = "type"
	for i, t := range p.Types {
		v.require(optional(t.Elem, len(p.Types)), i)
		v.fields(t.Fields, i)
		for _, sub := range t.Family {
			v.require(within(sub, len(p.Types)), i)
		}
		for _, tag := range t.Tags {
			v.fields(tag.Fields, i)
		}
	}
}

func (v *validator) fields(fields []debuginfo.Field, i int) {
	for _, f := range fields {
		v.require(within(f.Type, len(v.p.Types)), i)
	}
}

// scopesEnd reports whether following Prev always comes to an end.
func scopesEnd(vars []debuginfo.Var) bool {
	seenFrom := make([]int, len(vars))
	for start := range vars {
		i := start
		for ; i != None && seenFrom[i] == 0; i = vars[i].Prev {
			seenFrom[i] = start + 1
		}
		if i != None && seenFrom[i] == start+1 {
			return false
		}
	}
	return true
}
