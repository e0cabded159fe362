package lower

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// The end of an instance is told by a walk over the whole program, unless its code is never Shared.
// That is so in the commonest use, `var&? Ff f = spawn Ff(); watching f do`, where the only aliases
// are the holder's own variables. The walk then stays within the holder.

// share notes that an alias of type t, if it is of a code, may go anywhere.
func (l *lowerer) share(t *types.Type) {
	if t = t.Named(); t.IsInstance() {
		l.units[t.Class].Code.Shared = true
	}
}

// bindNear lowers s if it binds a private optional alias to an instance that the running one holds, and reports whether it does.
func (l *lowerer) bindNear(s *core.Assign) bool {
	named, _ := syntax.OperandOf(s.Value, syntax.AliasOf).(*syntax.Name)
	target, _ := s.Target.(*syntax.Name)
	if named == nil || target == nil || !l.typeOf(named).IsInstance() || !l.typeOf(target).MayNameInstance() {
		return false
	}
	alias, held := l.varOf(l.symbolOf(target)), l.varOf(l.symbolOf(named))
	at := slices.IndexFunc(l.unit.Gates, func(g *ir.Gate) bool { return g.Kind == debuginfo.OrgGate && g.Var == held })
	if at < 0 || alias.Unit != l.unit || l.symbolOf(target).IsMember() {
		return false
	}
	u, org := unitIn(held), ir.Addr(l.storage(held))
	state, number := l.enlist(u, org, l.unit.Gates[at])
	l.set(l.place(alias), &ir.Cast{C: alias.Type.C, X: ir.Apply("ceu_if_alive", org)})
	l.when(ir.Not(state), func() { l.set(state, number) })
	return true
}

// settleSharing gives up on that where an instance may lie outside the one whose aliases it sees through `outer`.
func (l *lowerer) settleSharing() {
	hasGuests := slices.ContainsFunc(l.info.Classes, func(c *types.Class) bool { return c.Code != nil && len(c.Code.Guests) > 0 })
	for _, u := range l.program.Units {
		if u.Code != nil && (hasGuests || l.strayMethods) {
			u.Code.Shared = true
		}
	}
}
