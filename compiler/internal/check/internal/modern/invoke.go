package modern

import (
	"cmp"
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// invoke resolves the arguments of c.
func (r *resolver) invoke(e *syntax.Call, c *code) {
	c.invoked = cmp.Or(c.invoked, syntax.Node(e))
	r.arguments(e, "`"+c.symbol.Name+"`", c.params, e.Args)
	r.dispatched(e, c)
	switch {
	case e.Rec && !c.decl.Recursive:
		r.Error(e, "call-rec", "`%s` is not declared `/recursive`", c.symbol.Name).Note(c.symbol.Pos, "declared here").Hint("remove `/recursive`")
	case !e.Rec && c.decl.Recursive:
		r.Error(e, "call-rec", "`%s` is recursive, and its invocations must say so", c.symbol.Name).
			Note(c.symbol.Pos, "declared here").Hint("write `%s/recursive`", e.Keyword)
	}
}

// callCode resolves `call Ff(...)`, where e.Fn has been resolved to sym.
func (r *resolver) callCode(e *syntax.Call, sym *types.Symbol) *types.Type {
	c := r.codes[sym]
	if c.decl.Awaits {
		r.Error(e, "bad-call", "`%s` awaits, so it cannot be called", sym.Name).Note(sym.Pos, "declared here").Hint("`await` it, or `spawn` it")
		r.resolveAll(e.Args...)
		return types.InvalidType
	}
	r.invoke(e, c)
	if c.finished || e.Rec != c.decl.Recursive {
		return c.result
	}
	// A call of a body that is not complete may lead back to the caller.
	suspect := c
	if c.decl.Recursive {
		suspect = r.code
	}
	if suspect != nil && !suspect.decl.Awaits && !suspect.decl.Recursive {
		r.Strict(suspect.decl.Name, "needs-rec", "`%s` may call itself, so it must be declared `/recursive`", suspect.symbol.Name).
			Note(e.Pos(), "`%s` is called here, before its body is complete", sym.Name).
			Hint("add `/recursive` to its declarations and its calls, or move the body up")
	}
	return c.result
}

// start resolves the `Ff(...)` of an `await`, a `watching` or a `spawn`. It returns nil after an error.
func (r *resolver) start(e *syntax.Call, inPool bool) *code {
	sym, t := r.operand(e.Fn)
	c := r.codes[sym]
	switch {
	case c != nil && c.decl.Awaits:
		r.invoke(e, c)
		r.startedAsMethod(e)
		r.outputs(e, e.Outputs, c)
		r.mayThrow(e, "`"+sym.Name+"` may throw", sym.Type.Class.Code.Throws...)
		if r.info.Invocations[e].Inside { // one body of a dynamic code may invoke another
			c.mayRecur()
		} else if !inPool && !c.decl.Recursive {
			r.hold(e, c)
		}
		return c
	case c != nil:
		r.Error(e, "bad-call", "`%s` never awaits, so it has no instances", sym.Name).Note(sym.Pos, "declared here").Hint("write `call`")
	case sym != nil || t.Kind != types.Invalid:
		r.Error(e.Fn, "bad-call", "`%s` is not a `code/await`", syntax.Describe(e.Fn))
	}
	r.resolveAll(slices.Concat(e.Args, e.Outputs)...)
	return nil
}

// startedAsMethod refuses a method that could outlive the instance whose variables it uses.
func (r *resolver) startedAsMethod(e *syntax.Call) {
	if method, ok := e.Fn.(*syntax.Field); ok && syntax.OperandOf(method.X, syntax.Unwrap) != nil {
		r.Error(method.X, "bad-alias", "this instance may end before `%s` does", method.Name.Text).Hint("start it inside a `watching` of the instance")
	}
}

// hold notes that an instance of c lies in the memory of the current code, which c must not hold in turn.
func (r *resolver) hold(at syntax.Node, c *code) {
	holder := r.classes[r.class]
	if holder == nil || slices.Contains(holder.holds, c) {
		return
	}
	if c == holder || holder.isHeld && c.reaches(holder, map[*code]bool{}) {
		r.Error(at, "contains-itself", "an instance of `%s` would hold another, without end", holder.symbol.Name).
			Hint("spawn it in a pool from outside or in one without a size, or declare it `/recursive`")
		return
	}
	holder.holds, c.isHeld = append(holder.holds, c), true
}

func (c *code) reaches(goal *code, seen map[*code]bool) bool {
	if seen[c] {
		return false
	}
	seen[c] = true
	return c == goal || slices.ContainsFunc(c.holds, func(held *code) bool { return held.reaches(goal, seen) })
}

// awaitCode resolves the `Ff(...)` of an `await` or a `watching`.
func (r *resolver) awaitCode(e *syntax.Call) []*types.Type {
	switch c := r.start(e, false); {
	case c == nil:
		return failure
	case c.result.Kind == types.Void:
		return nil
	default:
		return []*types.Type{c.result}
	}
}

func (r *resolver) spawnCode(s *syntax.SpawnCode) []*types.Type {
	c := r.start(s.Call, s.Pool != nil)
	if s.Pool != nil {
		if class := r.pool(s.Pool); class != nil && c != nil && class != c.symbol.Type.Class {
			r.spawnAsGuest(s, c.symbol.Type.Class, class)
		}
	}
	if c == nil {
		return failure
	}
	return []*types.Type{c.symbol.Type}
}

// spawnAsGuest lets a pool of host take guest, in the dialect that did not check, if nothing takes its instances for hosts.
func (r *resolver) spawnAsGuest(s *syntax.SpawnCode, guest, host *types.Class) {
	r.Strict(s.Pool, "type-mismatch", "this pool holds `%s`, not `%s`", host.Name, guest.Name).Hint("declare a pool for `%s`", guest.Name)
	if !r.has(dialect.StrictRules) && !slices.Contains(host.Code.Guests, guest) {
		host.Code.Guests = append(host.Code.Guests, guest)
		r.atEnd(func() {
			if misuse := r.classes[host].relied; misuse != nil {
				r.Error(misuse, "bad-pool", "this counts on a pool of `%s` holding nothing else", host.Name).Note(s.Pos(), "one is given `%s` here", guest.Name)
			}
		})
	}
}

// assignSpawn resolves both sides of `x = spawn Ff()`.
func (r *resolver) assignSpawn(a *syntax.Assign, s *syntax.SpawnCode) {
	to, made := r.oneTarget(a, true), r.spawnCode(s)[0]
	switch {
	case to.Kind == types.Invalid || made.Kind == types.Invalid:
	case r.has(dialect.CodeOutputs) && to.Kind == types.Bool: // whether there was room
	case !to.IsReference() || to.Named().Class != made.Class:
		r.Error(a.Targets[0], "type-mismatch", "%s is %s, so it cannot name an instance of %s", describe(a.Targets[0]), r.spell(to), r.spell(made)).
			Hint("declare it as `var&? %s`", made.Class.Name)
	}
}

// outputs resolves the aliases that dialect 0.20 binds to the public fields of c, each written `&x`, `x` or `_`.
func (r *resolver) outputs(at syntax.Node, list []syntax.Expr, c *code) {
	fields := c.symbol.Type.Class.Members[len(c.params):]
	if len(list) == 0 || !r.sameCount(at, len(fields), len(list)) {
		return
	}
	for i, x := range list {
		if syntax.IsBlank(x) {
			continue
		}
		target := cmp.Or(aliased(x), x)
		_, to := r.operand(target)
		from := fields[i].Type
		if to.Kind != types.Invalid && (!to.IsReference() || !r.viewable(to.Named(), from.Named()) || from.IsReference() && from.Kind == types.Option && to.Kind != types.Option) {
			r.Error(target, "type-mismatch", "%s is %s, so it cannot name the field `%s`, which is %s", describe(target), r.spell(to), fields[i].Name, r.spell(from))
		}
	}
}
