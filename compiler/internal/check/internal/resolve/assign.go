package resolve

import (
	"github.com/ceutui/ceutui/compiler/internal/check/internal/report"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

func (r *resolver) assign(s *syntax.Assign) {
	value, isExpr := s.Value.(syntax.Expr)
	if !isExpr {
		r.assignStmt(s)
		return
	}
	to := invalid
	for i := range s.Targets {
		to = r.expr(&s.Targets[i])
	}
	if len(s.Targets) != 1 {
		r.Error(s, "arity", "an expression yields 1 value, not %d", len(s.Targets)).Hint("only `await` and `request` yield several")
		r.convert(&value, invalid, "")
	} else {
		r.store(&s.Targets[0], to, &value)
	}
	s.Value = value
}

// store checks `target = value`, where the target is already resolved and has the declared type to.
func (r *resolver) store(target *syntax.Expr, to *types.Type, value *syntax.Expr) {
	if u, ok := (*target).(*syntax.Unary); ok && u.Op == syntax.Unwrap && to.Kind == types.Alias && isAliasOf(*value) {
		*target, to = u.X, r.info.Types[u.X]
	}
	if to.IsReference() && r.binds(*target, to, *value) {
		r.bind(value, to, describe(*target))
		return
	}
	to = r.written(target, to)
	fresh, isNew := (*value).(*syntax.New)
	switch {
	case to.Node() != nil:
		r.assignNode(value, to)
	case isNew:
		r.allocate(fresh, to)
	case to.Kind == types.Vector:
		r.assignVector(value, to)
	default:
		r.convert(value, to, describe(*target))
	}
}

func isAliasOf(e syntax.Expr) bool {
	u, ok := e.(*syntax.Unary)
	return ok && u.Op == syntax.AliasOf
}

// describe names a target for a message.
func describe(target syntax.Expr) string {
	switch e := target.(type) {
	case *syntax.Name:
		return "`" + e.Text + "`"
	case *syntax.Field:
		if e.Name != nil {
			return "the field `" + e.Name.Text + "`"
		}
	}
	return "the left side"
}

// written checks that a resolved target can be stored to, and returns the type of what it takes.
func (r *resolver) written(target *syntax.Expr, declared *types.Type) *types.Type {
	if r.has(dialect.AsyncsCopy) {
		r.requireOwn(*target)
	}
	t := declared.Value()
	if t.IsReference() {
		t = r.unwrapped(target, t)
	}
	at := *target
	u, isUnary := (*target).(*syntax.Unary)
	switch sym := r.info.SymbolOf(*target); {
	case t.Kind == types.Invalid, isUnary && u.Op == syntax.Length:
		return t
	case t.IsReference():
		r.Error(at, "bad-alias", "%s is an optional alias, so `=` alone is ambiguous", describe(*target)).
			Hint("`x = &y` binds it, and `x! = y` stores through it")
	case !r.addressable(*target):
		r.Error(at, "not-assignable", "the left side is a value, not a place to store one")
	case is(t, types.Org, types.Array, types.Void) || t.Kind == types.Pool && t.Node() == nil:
		e := r.Error(at, "not-assignable", "%s cannot be assigned as a whole", r.spell(t))
		if t.Kind == types.Array {
			e.Hint("assign its elements one by one")
		}
	case sym != nil && r.counters[sym]:
		r.Strict(at, "not-assignable", "`%s` is set by its loop", sym.Name).Note(sym.Pos, "the loop").Hint("copy it to another variable")
		return t
	default:
		return t
	}
	return invalid
}

// convert resolves a value that is stored in, or passed as, something of type to.
func (r *resolver) convert(slot *syntax.Expr, to *types.Type, what string) {
	if to.IsReference() {
		r.bind(slot, to, what)
		return
	}
	if to.Kind == types.Invalid && r.excuse(*slot) {
		return
	}
	var from *types.Type
	if call, ok := (*slot).(*syntax.Call); ok {
		if ctor, ok := r.constructor(call, to); ok {
			from = r.build(call, ctor, false)
		}
	}
	if from == nil {
		from = r.expr(slot).Value()
	}
	if to.Kind != types.Option || from.IsReference() {
		from = r.unwrapped(slot, from)
	}
	if r.has(dialect.ImplicitOperators) && takesAddress(to, from) {
		from = r.insert(slot, syntax.AddressOf, addressType(from))
	}
	switch u, _ := (*slot).(*syntax.Unary); {
	case u != nil && u.Op == syntax.AddressOf && to.Kind == types.Pointer && is(to.Elem, types.Vector, types.Array) && r.bindable(to.Elem, r.info.TypeOf(u.X)):
		r.arrays.needVector(r.info.TypeOf(u.X))
		r.record(u, to)
	case !r.assignable(to, from):
		r.mismatch(*slot, what, to, from)
	case u != nil && u.Op == syntax.AddressOf && r.info.TypeOf(u.X).Kind == types.Vector && r.has(dialect.MovingElements) &&
		to.Kind == types.Pointer && !is(to.Elem, types.Void, types.Native):
		r.Error(u, "type-mismatch", "the elements of a vector may move, so %s cannot point to them", what).
			Hint("use an alias of the vector, or a cast if its length will not change")
	}
}

// excuse resolves the parts of a value that only its destination, which is in error, could justify.
func (r *resolver) excuse(e syntax.Expr) bool {
	switch e := e.(type) {
	case *syntax.VectorLit:
		r.skim(e.Items)
	case *syntax.Binary:
		return e.Op == ".."
	case *syntax.Unary:
		if e.Op != syntax.AliasOf {
			return false
		}
		r.record(e, wrap(types.Alias, r.value(&e.X)))
	default:
		return false
	}
	return true
}

// takesAddress reports whether dialect 0.9 passes the address of a from where a to is wanted.
func takesAddress(to, from *types.Type) bool {
	if to.Kind == types.Option {
		to = to.Elem
	}
	return is(to, types.Pointer, types.Native) && (is(from, types.Vector, types.Array, types.Org) || from.Node() != nil)
}

func (r *resolver) mismatch(at syntax.Node, what string, to, from *types.Type) {
	e := r.Error(at, "type-mismatch", "%s must be %s, not %s", what, r.spell(to), r.spell(from))
	switch {
	case from.Kind == types.Option && r.assignable(to, from.Elem.Value()):
		r.hintDeref(e, from)
	case from.Kind == types.Pointer && r.assignable(to, from.Elem):
		r.hintDeref(e, from)
	case to.Kind == types.Pointer && identical(to, addressType(from)):
		e.Hint("take its address, with `%s` before it", map[bool]string{true: "&&", false: "&"}[!r.has(dialect.StarPointers)])
	default:
		r.explain(e, to, from)
	}
}

// explain says why a class does not implement an interface, if that is why from does not fit to.
func (r *resolver) explain(e *report.Entry, to, from *types.Type) {
	for to.Elem != nil {
		to = to.Elem
	}
	for from.Elem != nil {
		from = from.Elem
	}
	if to.Kind != types.Org || from.Kind != types.Org || !to.Class.Interface {
		return
	}
	if want := lacking(from.Class, to.Class); want != nil {
		e.Note(want.Pos, "`%s` has no `%s` like this one", from.Class.Name, want.Name).
			Hint("write `interface %s;` among the fields of `%s`", to.Class.Name, from.Class.Name)
	}
}

// assignStmt checks an assignment whose values come from a statement.
func (r *resolver) assignStmt(s *syntax.Assign) {
	to := r.targets(s.Targets)
	value, _ := s.Value.(syntax.Stmt)
	switch value := value.(type) {
	case nil:
	case *syntax.Block, *syntax.If, *syntax.Loop, *syntax.Every, *syntax.Par, *syntax.Watching, *syntax.Async:
		if r.sameCount(s, 1, len(to)) {
			defer func(saved exit) { r.exit = saved }(r.exit)
			r.exit = exit{s, to[0]}
			if !scalar(to[0]) && !is(to[0], types.Option, types.Data) || to[0].Node() != nil {
				r.Error(s, "type-mismatch", "a block cannot yield %s", r.spell(to[0]))
				r.exit.want = invalid
			}
		}
		r.stmt(value)
	case *syntax.Lua:
		r.stmt(value)
		if r.sameCount(s, 1, len(to)) {
			r.arrays.needVector(to[0])
			r.luaValue(s.Targets[0], to[0])
		}
	default:
		r.receive(s, s.Targets, to, r.stmt(value))
	}
}

// targets resolves the places that take the values of a statement.
func (r *resolver) targets(targets []syntax.Expr) []*types.Type {
	to := make([]*types.Type, len(targets))
	for i := range targets {
		to[i] = r.written(&targets[i], r.expr(&targets[i]))
		if u, ok := targets[i].(*syntax.Unary); ok && u.Op == syntax.Length {
			r.Error(u, "not-assignable", "a vector's length takes only an expression").Hint("assign this value to a variable first")
		}
	}
	return to
}

func (r *resolver) sameCount(at syntax.Node, yielded, taken int) bool {
	if yielded != taken {
		r.Error(at, "arity", "this yields %s, but the left side takes %d", report.Count(yielded, "value"), taken)
	}
	return yielded == taken
}

// receive checks the values that a statement yields against their targets.
func (r *resolver) receive(at syntax.Node, targets []syntax.Expr, to, from []*types.Type) {
	if isFailure(from) || !r.sameCount(at, len(from), len(to)) {
		return
	}
	for i, t := range from {
		t = t.Value()
		// Before options, a failed `spawn` yielded null.
		if t.Kind == types.Option && to[i].Kind == types.Pointer && r.has(dialect.SpawnYieldsPointer) {
			t = t.Elem
		}
		switch {
		case r.assignable(to[i], t):
		case t.Kind == types.Option && r.assignable(to[i], t.Elem):
			r.Error(targets[i], "type-mismatch", "%s must be the option %s", describe(targets[i]), r.spell(wrap(types.Option, to[i]))).
				Hint("the option is empty when the pool is full, and becomes empty when the organism ends")
		default:
			r.explain(r.Error(targets[i], "type-mismatch", "%s is %s, so it cannot take %s", describe(targets[i]), r.spell(to[i]), r.spell(t)), to[i], t)
		}
	}
}

// failure is what a statement in error yields: any number of values of any type.
var failure = []*types.Type{invalid}

func isFailure(values []*types.Type) bool { return len(values) == 1 && values[0].Kind == types.Invalid }

func (r *resolver) luaValue(at syntax.Node, t *types.Type) {
	if !scalar(t) && (!is(t, types.Vector, types.Array) || !isText(t.Elem)) {
		r.Error(at, "type-mismatch", "Lua has no value like %s", r.spell(t)).Hint("numbers, bools, pointers and vectors of `char` can be exchanged")
	}
}
