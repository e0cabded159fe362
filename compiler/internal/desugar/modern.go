package desugar

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// modern rewrites the statements that only the modern dialects have. Values go into the given places.
func (d *desugarer) modern(s syntax.Stmt, into []syntax.Expr) core.Stmt {
	switch s := s.(type) {
	case *syntax.Do:
		return d.do(s)
	case *syntax.WatchAny:
		return d.watchAny(s, s.Events, into)
	case *syntax.NativeEnd:
		return nil
	case *syntax.CodeDecl:
		return d.codeDecl(s)
	case *syntax.SpawnCode:
		return d.spawnCode(s, into)
	case *syntax.PoolLoop:
		return d.poolLoop(s)
	case *syntax.Lock:
		return d.lock(s)
	case *syntax.Throw:
		return &core.Throw{Origin: origin(s, "throw"), Value: d.expr(s.Value)}
	case *syntax.Catch:
		return &core.Catch{Origin: origin(s, "catch"), Into: d.exprs(s.Targets), Body: d.block(s.Body)}
	case *syntax.DataDef:
		return d.dataDef(s)
	case *syntax.OutputDecl:
		return d.outputDecl(s)
	case *syntax.RangeLoop:
		return d.rangeLoop(s)
	case *syntax.LuaState:
		return &core.LuaState{Origin: origin(s, "lua"), Body: d.block(s.Body)}
	}
	return d.control(s)
}

// do is a block, inside a Valued without a target if an `escape` leaves it.
func (d *desugarer) do(s *syntax.Do) core.Stmt {
	if !d.escaped[s] {
		return d.doBody(s)
	}
	valued := &core.Valued{Origin: inner(s, "do"), Optional: true}
	d.made[s] = valued
	valued.Body = d.doBody(s)
	return valued
}

func (d *desugarer) doBody(s *syntax.Do) *core.Block {
	block := d.block(s.Body)
	block.At = s.At
	return block
}

// assignedDo faults at the end of the block, unless its target is an option, which is then unset.
func (d *desugarer) assignedDo(s *syntax.Assign, do *syntax.Do, target syntax.Expr) core.Stmt {
	valued := &core.Valued{Origin: origin(s, "assign"), Target: target, Optional: true}
	d.made[s] = valued
	body, end := d.doBody(do), syntax.Point(do.Body.Close)
	if t := d.info.TypeOf(target); t.Kind == types.Option {
		unset := d.at(end).typed(&syntax.Blank{ExprAt: exprAt(end)}, t)
		atEnd(body, &core.Assign{Origin: inner(end, "assign"), Target: target, Value: unset})
	} else {
		atEnd(body, missingEscape(end, "the block"))
	}
	valued.Body = body
	return valued
}

// missingEscape is the fault at the end of what must give a result.
func missingEscape(end syntax.Node, what string) *core.Fault {
	return &core.Fault{Origin: inner(end, "end"), Message: what + " reached its end without an `escape`"}
}

// atEnd makes s the last statement of b, which runs before what b holds is aborted.
func atEnd(b *core.Block, s core.Stmt) {
	if len(b.Stmts) > 0 {
		if par, ok := b.Stmts[len(b.Stmts)-1].(*core.Par); ok {
			if i := slices.IndexFunc(par.Branches, func(b *core.Block) bool { return b.Rest }); i >= 0 {
				atEnd(par.Branches[i], s)
				return
			}
		}
	}
	b.Stmts = append(b.Stmts, s)
}

// watchAny is a par/or of an await for the first event, and the rest of the statement.
func (d *desugarer) watchAny(s *syntax.WatchAny, events, into []syntax.Expr) core.Stmt {
	b := d.at(events[0])
	await, around := d.awaited(inner(s, "watching"), events[0], into)
	par := &core.Par{Origin: origin(s, "watching"), Kind: syntax.ParOr, Watcher: await, Branches: []*core.Block{b.block(await), nil}}
	par.Inner = len(events) < len(s.Events)
	if len(events) == 1 {
		par.Branches[1] = d.block(s.Body)
	} else {
		par.Branches[1] = b.block(d.watchAny(s, events[1:], nil))
	}
	return around(par)
}

// inserts rewrites the `@` expressions of C.
func (d *desugarer) inserts(inserts []syntax.Insert) []syntax.Insert {
	made := slices.Clone(inserts)
	for i, insert := range inserts {
		made[i].X = d.expr(insert.X)
	}
	return made
}

// onShifts runs the `pause` and `resume` blocks of a finalizer in trails beside the rest of its block. It is nil when there are none.
func (d *desugarer) onShifts(s *syntax.Finalize) func(rest *core.Block) core.Stmt {
	var branches []*core.Block
	for i, body := range []*syntax.Block{s.OnPause, s.OnResume} {
		if body == nil {
			continue
		}
		b, shift := d.at(body), &syntax.PauseEvent{ExprAt: exprAt(body), Resume: i == 1}
		await := &core.Await{Origin: inner(body, "every"), Event: shift, Eager: true}
		branches = append(branches, b.block(&core.Loop{Origin: inner(body, "every"), Body: b.block(await, d.block(body))}))
	}
	if branches == nil {
		return nil
	}
	return func(rest *core.Block) core.Stmt {
		return &core.Par{Origin: inner(s, "finalize"), Kind: syntax.ParOr, Branches: append(branches, rest)}
	}
}
