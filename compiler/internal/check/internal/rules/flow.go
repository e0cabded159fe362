package rules

// Flow: tight loops, unreachable statements and missing results.
//
// The pass follows every path at once. All it needs to know of a path is which of the enclosing
// loops have started a round since the path last waited. Those are always the innermost ones, so
// the depth of the outermost of them says it all, and paths are joined by taking the minimum.

import (
	"math"

	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// A haste is the depth of the outermost loop whose current round has not waited.
type haste int

const (
	waited    haste = math.MaxInt - 1
	unreached haste = math.MaxInt
)

type flow struct {
	*program
	depth   haste                   // of the innermost loop
	left    map[syntax.Stmt]haste   // on the paths that break out of or escape from a statement
	again   map[syntax.Stmt]haste   // on the paths that continue a loop
	born    map[*types.Symbol]haste // the depth at which each organism is declared
	hasty   map[syntax.Stmt]bool    // the classes and traversals that can end without waiting
	strayed bool                    // a jump was in error, so the paths after it are guesses
	untimed bool                    // in an async or a thread, where loops need not wait
}

func checkFlow(p *program) {
	f := &flow{
		program: p, left: map[syntax.Stmt]haste{}, again: map[syntax.Stmt]haste{},
		born: map[*types.Symbol]haste{}, hasty: map[syntax.Stmt]bool{},
	}
	if f.block(p.body, waited) != unreached && p.has(dialect.RequiredProgress) {
		f.Error(syntax.Point(p.body.Close), "missing-result", "the program can reach its end without a result").
			Hint("end it with `return 0;`, or with `await Forever;`")
	}
}

func (f *flow) block(b *syntax.Block, h haste) haste {
	if b == nil {
		return h
	}
	warned := h == unreached
	for _, s := range b.Stmts {
		if h == unreached && !warned && runs(s) {
			warned = true
			f.Warn(s, "unreachable", "this statement is never reached").Hint("what comes before it never ends, or always jumps away")
		}
		h = f.stmt(s, h)
	}
	return h
}

// runs reports whether s does something where it stands.
func runs(s syntax.Stmt) bool {
	switch s := s.(type) {
	case *syntax.ClassDecl, *syntax.FuncDecl, *syntax.DataDecl, *syntax.EventDecl, *syntax.NativeDecl,
		*syntax.NativeBlock, *syntax.SafeDecl, *syntax.Nothing:
		return false
	case *syntax.Await:
		return s.Event != nil
	}
	return true
}

func wait(h haste) haste { return max(h, waited) }

func join(paths map[syntax.Stmt]haste, to syntax.Stmt, h haste) {
	if old, ok := paths[to]; !ok || h < old {
		paths[to] = h
	}
}

func joined(paths map[syntax.Stmt]haste, to syntax.Stmt) haste {
	if h, ok := paths[to]; ok {
		return h
	}
	return unreached
}

func (f *flow) stmt(s syntax.Node, h haste) haste {
	switch s := s.(type) {
	case *syntax.Block:
		return f.block(s, h)
	case *syntax.If:
		return min(f.block(s.Then, h), f.block(s.Else, h))
	case *syntax.Par:
		return f.par(s, h)
	case *syntax.Loop:
		return f.loop(s, h)
	case *syntax.Every:
		if f.block(s.Body, wait(h)) != unreached && f.isMortal(s.Event) {
			f.Warn(s, "tight-loop", "this ends only once, and from then on `every` goes round without waiting").Hint("write `await`")
		}
		return joined(f.left, s)
	case *syntax.Await:
		return f.await(s.Event, h)
	case *syntax.Watching:
		return min(f.await(s.Event, h), f.block(s.Body, h))
	case *syntax.Assign:
		return f.assign(s, h)
	case *syntax.VarDecl:
		if sym := f.Symbols[s.Name]; sym != nil && sym.Type.Kind == types.Org {
			f.born[sym] = f.depth
		}
	case *syntax.Break, *syntax.Escape:
		join(f.left, f.Targets[s.(syntax.Stmt)], h)
		return f.afterJump(s.(syntax.Stmt), h)
	case *syntax.Continue:
		join(f.again, f.Targets[s], h)
		return f.afterJump(s, h)
	case *syntax.Return:
		return unreached
	case *syntax.Async:
		return f.async(s.Body, h)
	case *syntax.Thread:
		return f.async(s.Body, h)
	case *syntax.Pause:
		return f.block(s.Body, h)
	case *syntax.Sync:
		return f.block(s.Body, h)
	case *syntax.Atomic:
		return f.block(s.Body, h)
	}
	return f.other(s, h)
}

// afterJump lets the path go on after a jump that is in error, to spare the next statement a warning.
func (f *flow) afterJump(s syntax.Stmt, h haste) haste {
	if _, resolved := f.Targets[s]; !resolved {
		f.strayed = true
		return wait(h)
	}
	return unreached
}

// other handles the statements whose blocks, if any, start paths of their own.
func (f *flow) other(s syntax.Node, h haste) haste {
	children(s, func(child syntax.Node) {
		switch child := child.(type) {
		case *syntax.Block:
			f.body(s, child)
		case syntax.Stmt:
			h = f.stmt(child, h)
		}
	})
	switch s := s.(type) {
	case *syntax.DoOrg:
		if class := f.namedClass(s.Class); class == nil || !f.hasty[class.Decl] {
			return wait(h)
		}
	case *syntax.Traverse:
		if !f.hasty[s] {
			return wait(h)
		}
	case *syntax.Recurse:
		return wait(h) // the frame that makes no call decides
	}
	return h
}

// body follows a block that starts a path of its own, and notes whether it can end without waiting.
func (f *flow) body(owner syntax.Node, b *syntax.Block) {
	f.depth++
	end := f.block(b, f.depth)
	if fn, ok := owner.(*syntax.FuncDecl); ok && end != unreached && !f.strayed && fn.Result != nil && (fn.Result.Name != "void" || len(fn.Result.Mods) > 0) {
		f.Warn(syntax.Point(b.Close), "missing-result", "this function can reach its end without a result").Hint("end every path with `return`")
	}
	if s, ok := owner.(syntax.Stmt); ok && min(end, joined(f.left, s)) <= f.depth {
		f.hasty[s] = true
	}
	f.depth--
}

func (f *flow) await(event syntax.Expr, h haste) haste {
	switch {
	case event == nil:
		return unreached
	case operandOf(event, syntax.Deref) != nil && f.TypeOf(event).Kind == types.Org:
		return h // the organism may have ended already
	case f.TypeOf(event).Kind == types.Org:
		// So it may in any round but the first of a loop that does not declare it.
		if depth, isLocal := f.born[f.SymbolOf(event)]; isLocal {
			return f.outside(max(h, depth+1))
		}
	}
	return wait(h)
}

func (f *flow) async(body *syntax.Block, h haste) haste {
	defer func(saved bool) { f.untimed = saved }(f.untimed)
	f.untimed = true
	return f.block(body, wait(h))
}

func (f *flow) par(s *syntax.Par, h haste) haste {
	first, last := unreached, h
	for _, branch := range s.Branches {
		end := f.block(branch, h)
		first, last = min(first, end), max(last, end)
	}
	return [...]haste{syntax.ParNever: unreached, syntax.ParAnd: last, syntax.ParOr: first}[s.Kind]
}

func (f *flow) assign(s *syntax.Assign, h haste) haste {
	if _, isStmt := s.Value.(syntax.Stmt); !isStmt {
		return h
	}
	end := f.stmt(s.Value, h)
	if end != unreached {
		switch value := s.Value.(type) {
		case *syntax.Block:
			f.missingResult(s, syntax.Point(value.Close))
		case *syntax.If, *syntax.Loop, *syntax.Par, *syntax.Watching, *syntax.Async:
			f.missingResult(s, value)
		}
	}
	return f.outside(min(end, joined(f.left, s)))
}

func (f *flow) missingResult(s *syntax.Assign, at syntax.Node) {
	report, leave := f.Warn, "escape"
	if f.has(dialect.RequiredProgress) {
		report, leave = f.Error, "return"
	}
	report(at, "missing-result", "this block can reach its end without a result").
		Note(s.Pos(), "its result is assigned here").Hint("end every path with `%s`", leave)
}

// outside forgets the loops that a path has left.
func (f *flow) outside(h haste) haste {
	if h > f.depth {
		return wait(h)
	}
	return h
}

func (f *flow) loop(s *syntax.Loop, h haste) haste {
	f.depth++
	start := h
	if h != unreached {
		start = min(h, f.depth)
	}
	end := min(f.block(s.Body, start), joined(f.again, s))
	isTight := end <= f.depth
	f.depth--

	overPool := f.TypeOf(s.Range).Kind == types.Pool
	counted := s.Range != nil && f.IsConstant(s.Range)
	switch {
	case isTight && !f.untimed && !overPool && !counted && s.Max == nil:
		f.tight(s)
	case end == unreached && h != unreached && !overPool && !f.has(dialect.RequiredProgress):
		f.Warn(s, "unreachable", "this loop never starts a second round")
	}
	out := joined(f.left, s)
	if n, known := types.IntValue(s.Range); counted && (!known || n > 0) {
		out = min(out, end)
	} else if s.Range != nil {
		out = min(out, h)
	}
	return f.outside(out)
}

func (f *flow) tight(s *syntax.Loop) {
	report, hint := f.Warn, "await on every path through it, give it a limit as in `loop/100`, or move it into an `async`"
	if f.has(dialect.RequiredProgress) {
		report, hint = f.Error, "await or break on every path through it, or move it into an `async`"
	}
	report(s, "tight-loop", "this loop can go round without waiting, so the reaction may never end").Hint("%s", hint)
}
