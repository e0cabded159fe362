package desugar

import (
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// lock waits until the lock is free, takes it, and leaves a finalizer that frees it.
func (d *desugarer) lock(s *syntax.Lock) core.Stmt {
	b, t := d.at(s), d.info.TypeOf(s.Lock)
	if t.Kind != types.Data || t.Data.Field(types.Unlocked) == nil || t.Data.Field(types.IsLocked) == nil {
		return d.block(s.Body)
	}
	alias := b.variable(syntax.Describe(s.Lock), types.Wrap(types.Alias, t))
	field := func(name string) syntax.Expr {
		return b.typed(b.member(b.name(alias), t.Data.Field(name)), t.Data.Field(name).Type)
	}
	set := func(value int) core.Stmt {
		return &core.Assign{Origin: inner(s, core.LockKeyword), Target: field(types.IsLocked), Value: b.number(value)}
	}
	free := b.unary(syntax.Not, field(types.IsLocked), types.BoolType)
	wait := &core.Await{Origin: inner(s, core.LockKeyword), Event: field(types.Unlocked), Until: free}
	release := b.block(set(0), &core.Emit{Origin: inner(s, core.LockKeyword), Event: field(types.Unlocked)})
	return b.block(
		&core.Var{Origin: inner(s, "var"), Symbol: alias, Init: b.bind(b.name(alias), d.expr(s.Lock))},
		&core.If{Origin: origin(s, core.LockKeyword), Cond: field(types.IsLocked), Then: b.block(wait)},
		set(1), &core.Finalize{Origin: inner(s, core.LockKeyword), Body: release, Lock: alias}, d.block(s.Body))
}
