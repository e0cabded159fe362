package modern

import (
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// block resolves an optional block in a scope of its own.
func (r *resolver) block(b *syntax.Block) {
	if b != nil {
		r.open()
		r.stmts(b)
		r.close()
	}
}

// stmts resolves a block in the current scope.
func (r *resolver) stmts(b *syntax.Block) {
	r.info.Scopes[b] = r.scope
	for _, s := range b.Stmts {
		r.stmt(s)
	}
}

// failure is what a statement in error yields: any number of values of any type.
var failure = []*types.Type{types.InvalidType}

func isFailure(values []*types.Type) bool { return len(values) == 1 && values[0].Kind == types.Invalid }

// stmt resolves a statement and returns the types of the values that it yields.
func (r *resolver) stmt(s syntax.Stmt) []*types.Type {
	switch s := s.(type) {
	case *syntax.Await:
		return r.await(s, nil)
	case *syntax.Emit:
		return r.emit(s)
	case *syntax.WatchAny:
		return r.watching(s)
	case *syntax.SpawnCode:
		return r.spawnCode(s)
	case *syntax.Thread:
		return r.thread(s)
	}
	r.simple(s)
	return failure
}

func (r *resolver) simple(s syntax.Stmt) {
	switch s := s.(type) {
	case *syntax.Assign:
		r.assign(s)
	case *syntax.CallStmt:
		r.callStmt(s)
	case *syntax.RawStmt:
		r.inserts(s.Inserts)
	case *syntax.Escape:
		r.escape(s)
	case *syntax.Break:
		r.jump(s, s.Label, "break")
	case *syntax.Continue:
		r.jump(s, s.Label, "continue")
	case *syntax.Kill:
		r.kill(s)
	case *syntax.Throw:
		r.throw(s)
	case *syntax.Lua:
		r.lua(s, nil)
	case nil, *syntax.Nothing, *syntax.Pre: // a `pre` is resolved with the main block
	default:
		r.compound(s)
	}
}

func (r *resolver) compound(s syntax.Stmt) {
	switch s := s.(type) {
	case *syntax.Do:
		r.do(s, nil, nil)
	case *syntax.If:
		r.condition(s.Cond)
		r.block(s.Then)
		r.block(s.Else)
	case *syntax.Loop:
		r.bound(s.Max, "the limit of a loop")
		r.loopBody(s, nil, s.Body)
	case *syntax.RangeLoop:
		r.rangeLoop(s)
	case *syntax.PoolLoop:
		r.poolLoop(s)
	case *syntax.Every:
		r.every(s)
	case *syntax.Par:
		for _, branch := range s.Branches {
			r.block(branch)
		}
	case *syntax.SpawnBlock:
		r.viewed(s, s.View, s.Body)
	case *syntax.Pause:
		r.pause(s)
	case *syntax.Finalize:
		r.finalize(s)
	case *syntax.Async:
		r.async(s, s.Vars, s.Body)
	case *syntax.Interrupt:
		r.interrupt(s)
	case *syntax.Atomic:
		r.block(s.Body)
	case *syntax.Lock:
		r.lock(s)
	case *syntax.Catch:
		r.catch(s)
	case *syntax.LuaState:
		r.luaState(s)
	default:
		r.decl(s)
	}
}

// viewed resolves a block that sees only the names in its view, if it has one.
func (r *resolver) viewed(s syntax.Stmt, view *syntax.View, body *syntax.Block) {
	defer r.restore(r.place)
	if view != nil {
		r.fence(s, view.Names)
	}
	r.block(body)
}

// async resolves the body of an async or a thread, which sees only the variables that it lists, and which no `escape` leaves.
func (r *resolver) async(s syntax.Stmt, vars []*syntax.Name, body *syntax.Block) {
	defer r.restore(r.place)
	r.fence(s, vars)
	r.exit = nil
	r.block(body)
}

func (r *resolver) finalize(s *syntax.Finalize) {
	r.stmt(s.Stmt)
	for _, x := range s.Vars {
		r.operand(x)
	}
	r.block(s.Body)
	r.block(s.OnPause)
	r.block(s.OnResume)
}
