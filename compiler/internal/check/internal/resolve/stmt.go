package resolve

import (
	"maps"

	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// block resolves an optional block in a scope of its own.
func (r *resolver) block(b *syntax.Block) {
	if b == nil {
		return
	}
	r.open()
	r.stmts(b)
	if len(r.unbound) > 0 {
		for _, sym := range r.scope.Symbols {
			delete(r.unbound, sym)
		}
	}
	r.close()
}

func (r *resolver) stmts(b *syntax.Block) {
	r.info.Scopes[b] = r.scope
	for _, s := range b.Stmts {
		r.stmt(s)
	}
}

var oneInt = []*types.Type{intType}

// stmt resolves a statement and returns the types of the values that it yields.
func (r *resolver) stmt(s syntax.Stmt) []*types.Type {
	switch s := s.(type) {
	case *syntax.Await:
		return r.await(s)
	case *syntax.Emit:
		return r.emit(s)
	case *syntax.Watching:
		return r.watching(s)
	case *syntax.Request:
		return r.request(s)
	case *syntax.Spawn:
		return []*types.Type{r.spawn(s)}
	case *syntax.DoOrg:
		return r.doOrg(s)
	case *syntax.Traverse:
		r.traverse(s)
	case *syntax.Recurse:
		r.recurse(s)
	case *syntax.Thread:
		r.async(s, s.Vars, s.Body)
	default:
		r.simple(s)
		return failure
	}
	return oneInt
}

func (r *resolver) simple(s syntax.Stmt) {
	switch s := s.(type) {
	case *syntax.Assign:
		r.assign(s)
	case *syntax.CallStmt:
		r.callStmt(s)
	case *syntax.Kill:
		r.kill(s)
	case *syntax.Escape:
		r.escape(s, s.Value)
	case *syntax.Return:
		r.returnStmt(s)
	case *syntax.Break:
		r.jump(s, "break")
	case *syntax.Continue:
		r.jump(s, "continue")
	case *syntax.Lua:
		for _, arg := range s.Args {
			r.luaValue(arg, r.value(arg))
		}
	case *syntax.Pre: // resolved with the main block
	case nil, *syntax.Nothing, *syntax.RawStmt:
	default:
		r.compound(s)
	}
}

func (r *resolver) compound(s syntax.Stmt) {
	switch s := s.(type) {
	case *syntax.Block:
		r.block(s)
	case *syntax.If:
		r.ifStmt(s)
	case *syntax.Loop:
		r.loopStmt(s)
	case *syntax.Every:
		r.every(s)
	case *syntax.Par:
		for _, branch := range s.Branches {
			r.block(branch)
		}
	case *syntax.Pause:
		r.pause(s)
	case *syntax.Finalize:
		r.finalizing = true
		r.stmt(s.Stmt)
		r.finalizing = false
		r.block(s.Body)
	case *syntax.Async:
		r.async(s, s.Vars, s.Body)
	case *syntax.SpawnBlock:
		r.block(s.Body)
	case *syntax.Sync:
		r.block(s.Body)
	case *syntax.Atomic:
		r.block(s.Body)
	case *syntax.Interrupt:
		r.interrupt(s)
	default:
		r.decl(s)
	}
}

func (r *resolver) decl(s syntax.Stmt) {
	switch s := s.(type) {
	case *syntax.VarDecl:
		r.varDecl(s)
	case *syntax.EventDecl:
		r.eventDecl(s)
	case *syntax.FuncDecl:
		r.funcDecl(s)
	case *syntax.ClassDecl:
		r.classDecl(s)
	case *syntax.DataDecl:
		r.dataDecl(s)
	case *syntax.NativeDecl:
		r.nativeDecl(s)
	case *syntax.NativeBlock:
		r.hasC = true
		r.noteMacros(s.Code)
	case *syntax.SafeDecl:
		r.safeDecl(s)
	case *syntax.RequestDecl:
		r.requestDecl(s)
	default:
		panic(syntax.Unexpected(s))
	}
}

func (r *resolver) callStmt(s *syntax.CallStmt) {
	r.record(s.Call, r.call(s.Call))
	if _, builds := r.info.Constructors[s.Call]; builds {
		r.Error(s, "bad-constructor", "the data built here is not kept").Hint("assign it to a variable")
	}
}

// ifStmt lets each branch do the first binding of an alias.
func (r *resolver) ifStmt(s *syntax.If) {
	r.condition(s.Cond)
	if len(r.unbound) == 0 && r.ctor == nil {
		r.block(s.Then)
		r.block(s.Else)
		return
	}
	before := r.place
	r.unbound = maps.Clone(before.unbound)
	if r.ctor != nil {
		branch := *r.ctor
		branch.bound = maps.Clone(branch.bound)
		r.ctor = &branch
	}
	r.block(s.Then)
	afterThen := r.place
	r.place = before
	r.block(s.Else)
	maps.DeleteFunc(r.unbound, func(sym *types.Symbol, _ bool) bool { return !afterThen.unbound[sym] })
	if r.ctor != nil {
		maps.Copy(r.ctor.bound, afterThen.ctor.bound)
	}
}

func (r *resolver) loopStmt(s *syntax.Loop) {
	r.bound(s.Max, "the limit of a loop")
	step := intType
	if s.Range != nil {
		if t := r.value(s.Range); t.Kind == types.Pool && t.Elem.Kind == types.Org {
			step = r.iterator(s.Cast, t)
		} else if t.Kind == types.Invalid {
			step = invalid
		} else if !numeric(t) {
			step = invalid
			e := r.Error(s.Range, "bad-operand", "a loop runs over a number or a pool of organisms, not %s", r.spell(t))
			if t.Kind == types.Vector {
				e.Hint("`loop i in $v` counts the elements of `v`")
			} else if t.Node() != nil {
				e.Hint("visit recursive data with `traverse`")
			}
		}
	}
	r.open()
	if s.Var != nil {
		r.counters[r.declareLocal(s.Var, &types.Symbol{Kind: types.VarSym, Type: step})] = true
	}
	r.loopBody(s, s.Body)
	r.close()
}

func (r *resolver) loopBody(loop syntax.Stmt, body *syntax.Block) {
	saved := r.loop
	r.loop = loop
	r.block(body)
	r.loop = saved
}

func (r *resolver) jump(s syntax.Stmt, keyword string) {
	if r.loop == nil {
		r.Error(s, "misplaced", "there is no loop for this `%s`", keyword).
			Hint("it cannot reach a loop outside its function, class, `async` or `traverse`")
		return
	}
	r.info.Targets[s] = r.loop
}

func (r *resolver) escape(s syntax.Stmt, value syntax.Expr) {
	to := r.exit
	if to.want == nil {
		r.Error(s, "misplaced", "`escape` cannot leave a function").Hint("write `return`")
		to.want = invalid
	} else {
		r.info.Targets[s] = to.target
	}
	r.convert(value, to.want, "the block's result")
}

// async resolves an async or a thread, which sees only the variables that it lists.
func (r *resolver) async(s syntax.Stmt, vars []*syntax.Name, body *syntax.Block) {
	passed := &types.Scope{Outer: r.scope}
	r.sealed[passed] = s
	for _, name := range vars {
		if sym, t := r.operand(name); sym != nil {
			r.valueOf(name, sym, t)
			passed.Add(sym)
		}
	}
	defer func(saved place) { r.place = saved }(r.place)
	r.scope, r.loop = passed, nil
	r.block(body)
}
