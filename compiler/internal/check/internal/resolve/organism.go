package resolve

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/check/internal/report"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// A construction is the `with` block of an organism or of a traverse frame.
type construction struct {
	class  *types.Class    // nil for a frame
	params []*types.Symbol // of a frame
	bound  map[*types.Symbol]bool
	failed bool // what it builds is in error
}

// construct resolves the optional `with` block of an organism.
func (r *resolver) construct(class *types.Class, ctor *syntax.Block) {
	r.constructWith(&construction{class: class}, ctor)
}

func (r *resolver) constructWith(c *construction, ctor *syntax.Block) {
	saved := r.ctor
	if c.bound == nil {
		c.bound = map[*types.Symbol]bool{}
	}
	r.ctor = c
	r.block(ctor)
	r.ctor = saved
}

// instantiate resolves what `spawn` and `do` share. It returns nil after an error.
func (r *resolver) instantiate(name *syntax.Name, made *syntax.Call, args []syntax.Expr, ctor *syntax.Block) *types.Class {
	class := r.className(name)
	if class == nil || !r.instantiable(name, class) {
		r.resolveAll(args)
		r.constructWith(&construction{failed: true}, ctor)
		return nil
	}
	r.constructorCall(class, made)
	r.constructWith(&construction{class: class, bound: r.fill(name, class, args)}, ctor)
	return class
}

// fill checks the arguments after a class name, which set its fields in order, and returns those fields.
func (r *resolver) fill(at syntax.Node, class *types.Class, args []syntax.Expr) map[*types.Symbol]bool {
	if len(args) == 0 {
		return nil
	}
	fields := slices.DeleteFunc(slices.Clone(class.Members), func(m *types.Symbol) bool {
		return m.Kind != types.VarSym && (m.Kind != types.PoolSym || m.Type.Kind == types.Pool)
	})
	if len(args) > len(fields) {
		r.Error(at, "arity", "`%s` has %s to fill, not %d", class.Name, report.Count(len(fields), "field"), len(args)).
			Note(class.Decl.Pos(), "declared here")
		r.resolveAll(args[len(fields):])
		args = args[:len(fields)]
	}
	filled := map[*types.Symbol]bool{}
	for i, arg := range args {
		field := fields[i]
		r.info.Fills[arg], filled[field] = field, true
		if r.wholeValue(arg, field.Type) {
			r.give(arg, field.Type, "the field `"+field.Name+"`")
		}
	}
	return filled
}

func (r *resolver) spawn(s *syntax.Spawn) *types.Type {
	pool := invalid
	if s.Pool != nil {
		pool = r.value(s.Pool)
	}
	class := r.instantiate(s.Class, s.Made, s.Args, s.Ctor)
	if class == nil {
		return invalid
	}
	switch {
	case pool.Kind == types.Invalid:
	case pool.Kind != types.Pool || pool.Elem.Kind != types.Org:
		r.Error(s.Pool, "bad-pool", "`spawn` needs a pool of organisms, not %s", r.spell(pool))
	case !r.implements(class, pool.Elem.Class):
		r.explain(r.Error(s.Pool, "type-mismatch", "a pool of %s cannot hold a `%s`", r.spell(pool.Elem), class.Name), pool.Elem, orgOf(class))
	}
	return types.Wrap(types.Option, pointerTo(orgOf(class)))
}

// doOrg returns the types of the values that `do` yields.
func (r *resolver) doOrg(s *syntax.DoOrg) []*types.Type {
	class := r.instantiate(s.Class, s.Made, s.Args, s.Ctor)
	if class == nil {
		return oneInt
	}
	if r.isOpen(class) {
		r.Error(s, "contains-itself", "an organism of `%s` would contain itself", class.Name).
			Hint("`spawn` it and await the result instead")
	}
	ok := signalsEnd(class)
	if ok == nil {
		return oneInt
	}
	r.Differs(report.Difference{
		At: s.At, Feature: dialect.DoAwaitsOk, Construct: "`do " + class.Name + "`",
		With: "ends on the organism's `emit ok`", Without: "ends with the organism",
	})
	if !r.has(dialect.DoAwaitsOk) {
		return oneInt
	}
	r.info.EndSignals[s] = ok
	return ok.Params
}

func (r *resolver) kill(s *syntax.Kill) {
	if t := r.pointee(s.Org, r.expr(s.Org).Value()); !t.Is(types.Org, types.Invalid) {
		e := r.Error(s.Org, "bad-operand", "`kill` needs an organism, not %s", r.spell(t))
		r.hintDeref(e, t)
	} else if t.Class == r.info.Main {
		r.Error(s.Org, "bad-operand", "the main program cannot be killed").Hint("end it with `escape`")
	}
	if s.Value != nil {
		r.convert(s.Value, intType, "the organism's result")
	}
}

// constructorCall checks the optional `f(...)` of `Class.f(...)`. Its arguments belong to the caller.
func (r *resolver) constructorCall(class *types.Class, made *syntax.Call) {
	if made == nil {
		return
	}
	r.record(made, voidType)
	switch fn := r.pick(made.Fn.(*syntax.Name), class.Members, "`"+class.Name+"`"); {
	case fn == nil:
	case !fn.Builds:
		r.Error(made.Fn, "bad-constructor", "`%s` is not a constructor", fn.Name).
			Note(fn.Pos, "declared here").Hint("a constructor is a function whose result is `%s`", class.Name)
	default:
		r.calls = append(r.calls, call{made, fn})
		r.arguments(made, fn, made.Args)
		return
	}
	r.resolveAll(made.Args)
}

// requireSameClass checks the optional class that a variable's constructor is taken from.
func (r *resolver) requireSameClass(name *syntax.Name, declared *types.Class) {
	if class := r.className(name); class != nil && class != declared {
		r.Error(name, "type-mismatch", "this builds a `%s`, not a `%s`", class.Name, declared.Name)
	}
}
