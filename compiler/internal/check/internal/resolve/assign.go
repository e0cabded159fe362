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
		to = r.expr(s.Targets[i])
	}
	if len(s.Targets) != 1 {
		r.Error(s, "arity", "an expression yields 1 value, not %d", len(s.Targets)).Hint("only `await` and `request` yield several")
		r.convert(value, invalid, "")
	} else {
		r.store(s.Targets[0], to, value)
	}
}

// store checks `target = value`, where the target is already resolved and has the declared type to.
func (r *resolver) store(target syntax.Expr, to *types.Type, value syntax.Expr) {
	if u, ok := target.(*syntax.Unary); ok && u.Op == syntax.Unwrap && to.Kind == types.Alias && isAliasOf(value) {
		target, to = u.X, r.info.Types[u.X]
	}
	if to.IsReference() && r.binds(target, to, value) {
		r.bind(value, to, describe(target))
		if _, fromCall := value.(*syntax.Call); fromCall && r.info.TypeOf(value).IsUnknown() {
			r.resources[r.info.SymbolOf(target)] = true
		}
		return
	}
	if r.fillsArray(value, to.Value()) {
		r.fillArray(value, to.Value())
		return
	}
	r.give(value, r.written(target, to), describe(target))
}

// give resolves a value that is assigned to a place of type to.
func (r *resolver) give(value syntax.Expr, to *types.Type, what string) {
	fresh, isNew := value.(*syntax.New)
	switch {
	case to.IsReference():
		r.bind(value, to, what)
	case to.Node() != nil:
		r.assignNode(value, to)
	case isNew:
		r.allocate(fresh, to)
	case to.Kind == types.Vector:
		r.assignVector(value, to)
	default:
		r.convert(value, to, what)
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
		return "the field `" + e.Name.Text + "`"
	}
	return "the left side"
}

// written checks that a resolved target can be stored to, and returns the type of what it takes.
func (r *resolver) written(target syntax.Expr, declared *types.Type) *types.Type {
	if r.has(dialect.AsyncsCopy) {
		r.requireOwn(target)
	}
	t := declared.Value()
	if t.IsReference() {
		t = r.unwrapped(target, t)
	}
	u, isUnary := target.(*syntax.Unary)
	switch sym := r.info.SymbolOf(target); {
	case t.Kind == types.Invalid, isUnary && u.Op == syntax.Length:
		return t
	case t.IsReference():
		r.OlderAliases = true
		r.Error(target, "bad-alias", "%s is an optional alias, so `=` alone is ambiguous", describe(target)).
			Hint("`x = &y` binds it, and `x! = y` stores through it")
	case !r.addressable(target):
		r.Error(target, "not-assignable", "the left side is a value, not a place to store one")
	case !r.wholeValue(target, t):
	case sym != nil && sym.IsOutput && !r.isOpen(sym.Class):
		r.Warn(target, "not-assignable", "`%s` is an output of `%s`, which only that should set", sym.Name, sym.Class.Name).Note(sym.Pos, "declared here")
		return t
	case sym != nil && r.counters[sym]:
		r.Strict(target, "not-assignable", "`%s` is set by its loop", sym.Name).Note(sym.Pos, "the loop").Hint("copy it to another variable")
		return t
	default:
		return t
	}
	return invalid
}

// wholeValue reports whether a place of type t can be assigned at once, and says why not.
func (r *resolver) wholeValue(at syntax.Node, t *types.Type) bool {
	if !t.Is(types.Org, types.Array, types.Void) && (t.Kind != types.Pool || t.Node() != nil) {
		return true
	}
	e := r.Error(at, "not-assignable", "%s cannot be assigned as a whole", r.spell(t))
	if t.Kind == types.Array {
		e.Hint("assign its elements one by one")
	}
	return false
}

// convert resolves a value that is stored in, or passed as, something of type to.
func (r *resolver) convert(x syntax.Expr, to *types.Type, what string) {
	if to.IsReference() {
		r.bind(x, to, what)
		return
	}
	if to.Kind == types.Invalid && r.resolveParts(x) {
		return
	}
	var from *types.Type
	if call, ok := x.(*syntax.Call); ok {
		if ctor, ok := r.constructor(call, to); ok {
			from = r.build(call, ctor, to.Kind == types.Invalid)
		}
	}
	if from == nil {
		from = r.expr(x).Value()
	}
	if to.Kind != types.Option || from.IsReference() {
		from = r.unwrapped(x, from)
	}
	if r.has(dialect.ImplicitOperators) && takesAddress(to, from) {
		from = r.imply(x, syntax.AddressOf, addressType(from))
	}
	addressed := r.addressed(x)
	toSequence := to.Kind == types.Pointer && to.Elem.Is(types.Vector, types.Array)
	toElements := to.Kind == types.Pointer && !to.Elem.Is(types.Void, types.Native)
	switch {
	case addressed != nil && toSequence && r.bindable(to.Elem, addressed):
		r.arrays.needVector(addressed)
		r.retype(x, to)
	case !r.assignable(to, from):
		r.mismatch(x, what, to, from)
	case addressed != nil && addressed.Kind == types.Vector && toElements && r.has(dialect.MovingElements):
		r.Error(x, "type-mismatch", "the elements of a vector may move, so %s cannot point to them", what).
			Hint("use an alias of the vector, or a cast if its length will not change")
	}
}

// addressed is the type of what x takes the address of, by a written or an implied operator; else nil.
func (r *resolver) addressed(x syntax.Expr) *types.Type {
	steps := r.info.Implied[x]
	switch u, _ := x.(*syntax.Unary); {
	case len(steps) == 0 && u != nil && u.Op == syntax.AddressOf:
		return r.meant(u.X)
	case len(steps) == 0 || steps[len(steps)-1].Op != syntax.AddressOf:
		return nil
	case len(steps) == 1:
		return r.info.TypeOf(x)
	}
	return steps[len(steps)-2].Type.Value()
}

// retype changes the type of x, or of the last operator implied around it.
func (r *resolver) retype(x syntax.Expr, t *types.Type) {
	if steps := r.info.Implied[x]; len(steps) > 0 {
		steps[len(steps)-1].Type = t
	} else {
		r.record(x, t)
	}
}

// resolveParts resolves the parts of a value that is legal only for some destinations, and reports whether e is one.
// Its own destination is in error, so it gets no error itself.
func (r *resolver) resolveParts(e syntax.Expr) bool {
	switch e := e.(type) {
	case *syntax.VectorLit:
		r.resolveAll(e.Items)
	case *syntax.Binary:
		return e.Op == ".."
	case *syntax.Unary:
		if e.Op != syntax.AliasOf {
			return false
		}
		r.record(e, types.Wrap(types.Alias, r.value(e.X)))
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
	return to.Is(types.Pointer, types.Native) && (from.Is(types.Vector, types.Array, types.Org) || from.Node() != nil)
}

func (r *resolver) mismatch(at syntax.Node, what string, to, from *types.Type) {
	e := r.Error(at, "type-mismatch", "%s must be %s, not %s", what, r.spell(to), r.spell(from))
	switch {
	case from.Kind == types.Option && r.assignable(to, from.Elem.Value()):
		r.hintDeref(e, from)
	case from.Kind == types.Pointer && r.assignable(to, from.Elem):
		r.hintDeref(e, from)
	case to.Kind == types.Pointer && types.Identical(to, addressType(from)):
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
			if !to[0].IsScalar() && !to[0].Is(types.Option, types.Data) || to[0].Node() != nil {
				r.Error(s, "type-mismatch", "a block cannot yield %s", r.spell(to[0]))
				r.exit.want = invalid
			}
		}
		values := r.stmt(value)
		if watching, ok := value.(*syntax.Watching); ok && len(to) == 1 && !isFailure(values) {
			r.watchingValue(s, watching, to[0], values)
		}
	case *syntax.Lua:
		r.stmt(value)
		if r.sameCount(s, 1, len(to)) {
			r.arrays.needVector(to[0])
			r.luaValue(s.Targets[0], to[0])
		}
	case *syntax.Request:
		r.receive(s, s.Targets, to, r.stmt(value))
		r.noteOptionalAnswer(s, to)
	default:
		r.receive(s, s.Targets, to, r.stmt(value))
	}
}

// targets resolves the places that take the values of a statement.
func (r *resolver) targets(targets []syntax.Expr) []*types.Type {
	to := make([]*types.Type, len(targets))
	for i := range targets {
		to[i] = r.written(targets[i], r.expr(targets[i]))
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
	assign, _ := at.(*syntax.Assign)
	spawns := assign != nil && isSpawn(assign.Value)
	for i, t := range from {
		t = t.Value()
		// Before options, a failed `spawn` yielded null.
		if t.Kind == types.Option && to[i].Kind == types.Pointer && r.has(dialect.SpawnYieldsPointer) {
			t = t.Elem
		}
		switch {
		case r.assignable(to[i], t), spawns && r.has(dialect.SpawnYieldsBool) && to[i].Is(types.Bool, types.Int):
		case t.Kind == types.Option && r.assignable(to[i], t.Elem):
			r.Error(targets[i], "type-mismatch", "%s must be the option %s", describe(targets[i]), r.spell(types.Wrap(types.Option, to[i]))).
				Hint("the option is empty when the pool is full, and becomes empty when the organism ends")
		default:
			r.explain(r.Error(targets[i], "type-mismatch", "%s is %s, so it cannot take %s", describe(targets[i]), r.spell(to[i]), r.spell(t)), to[i], t)
		}
	}
}

func isSpawn(n syntax.Node) bool {
	_, ok := n.(*syntax.Spawn)
	return ok
}

// failure is what a statement in error yields: any number of values of any type.
var failure = []*types.Type{invalid}

func isFailure(values []*types.Type) bool { return len(values) == 1 && values[0].Kind == types.Invalid }

func (r *resolver) luaValue(at syntax.Node, t *types.Type) {
	if !t.IsScalar() && (!t.Is(types.Vector, types.Array) || !isText(t.Elem)) {
		r.Error(at, "type-mismatch", "Lua has no value like %s", r.spell(t)).Hint("numbers, bools, pointers and vectors of `char` can be exchanged")
	}
}
