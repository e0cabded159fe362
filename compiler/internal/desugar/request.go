package desugar

// A client numbers its request, emits it, awaits the answer with that number, and cancels the
// request if it is aborted first. A server is a class, with one organism in a pool for each
// request in progress, and a trail that spawns them for as long as the declaring block lasts.

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// The error codes of an answer.
const (
	served = iota
	serverFull
	cancelled
)

// requestCounter is the C variable that numbers a program's requests.
const requestCounter = "ceu_requests"

func (d *desugarer) requestDecl(s *syntax.RequestDecl) (core.Stmt, func(rest *core.Block) core.Stmt) {
	sym := d.info.Defs[s.Name]
	for _, event := range []*types.Symbol{sym.Request.Ask, sym.Request.Cancel, sym.Request.Answer} {
		d.first(&core.Event{Origin: origin(s, "event"), Symbol: event})
	}
	if s.Dir == syntax.Output && !d.counting {
		d.counting = true
		d.first(&core.Native{Origin: origin(s, "native"), Code: "static int " + requestCounter + ";", CodePos: s.Pos()})
	}
	if sym.Request.Handler == nil {
		return nil, nil
	}
	// The rest of the block comes first, so that it reacts before the handlers do.
	return d.handler(s, sym), func(rest *core.Block) core.Stmt { return d.at(s).parOr(rest, d.listener(s, sym)) }
}

// awaitOwn makes `(other, values...) = await event until other == id`, after the declaration of other.
func (b builder) awaitOwn(event, id *types.Symbol, values ...*types.Symbol) []core.Stmt {
	other := b.variable("other", types.IntType)
	own := b.typed(&syntax.Binary{ExprAt: exprAt(b.place), Op: "==", X: b.name(other), Y: b.name(id)}, types.BoolType)
	results := core.Results{Into: append(b.names(other), b.names(values...)...)}
	return []core.Stmt{b.declare(other, nil), &core.Await{Origin: origin(b.place, "await"), Results: results, Event: b.name(event), Until: own}}
}

// answer makes `emit X_RETURN => (id, code, result)`. Without a result it sends an unset variable, if one is due.
func (b builder) answer(request, id *types.Symbol, code int, result syntax.Expr) core.Stmt {
	event, args := request.Request.Answer, []syntax.Expr{b.name(id), b.number(code)}
	switch {
	case request.Type.Kind == types.Void:
		return b.emit(event, args...)
	case result != nil:
		return b.emit(event, append(args, result)...)
	}
	unset := b.variable("result", request.Type)
	return b.block(b.declare(unset, nil), b.emit(event, append(args, b.name(unset))...))
}

// finish answers, and ends the handler.
func (d *desugarer) finish(at syntax.Node, s *syntax.RequestDecl, code int, result syntax.Expr) core.Stmt {
	b, request := d.at(at), d.info.Defs[s.Name]
	leave := &core.Jump{Origin: origin(at, "escape"), To: d.made[s], Value: b.number(code)}
	return b.block(b.answer(request, request.Request.Handler.Members[0], code, result), leave)
}

// reply is the `return` of a handler.
func (d *desugarer) reply(s *syntax.Return, to *syntax.RequestDecl) core.Stmt {
	return d.finish(s, to, served, d.expr(s.Value))
}

func (d *desugarer) handler(s *syntax.RequestDecl, request *types.Symbol) core.Stmt {
	b, class := d.at(s), d.newClass(s, request.Request.Handler)
	for _, member := range class.Class.Members {
		class.Fields = append(class.Fields, &core.Var{Origin: origin(member.Span(), "var"), Symbol: member})
	}
	id := class.Class.Members[0]
	cancel := b.block(append(b.awaitOwn(request.Request.Cancel, id), d.finish(s, s, cancelled, nil))...)
	class.Body = b.block(b.parOr(d.block(s.Body), cancel), b.answer(request, id, served, nil))
	return class
}

func (d *desugarer) listener(s *syntax.RequestDecl, request *types.Symbol) *core.Block {
	b, class := d.at(s), request.Request.Handler
	pool := b.variable("handlers", &types.Type{Kind: types.Pool, Elem: &types.Type{Kind: types.Org, Class: class}, Len: s.Max})
	pool.Kind, pool.Generated = types.PoolSym, false // the debugger lists the requests in progress

	loop, ctor := &core.Loop{Origin: inner(s, "every")}, b.block()
	for _, member := range class.Members {
		value := b.variable(member.Name, member.Type)
		loop.Locals = append(loop.Locals, value)
		ctor.Stmts = append(ctor.Stmts, b.assign(b.builtField(class, member), b.name(value)))
	}
	// A handler that ends at once leaves no organism either, so its constructor tells that it ran.
	started := b.variable("started", types.BoolType)
	ctor.Stmts = append(ctor.Stmts, b.assign(b.name(started), b.number(1)))
	loop.Body = b.block(
		&core.Await{Origin: origin(s, "every"), Results: core.Results{Into: b.names(loop.Locals...)}, Event: b.name(request.Request.Ask), Eager: true},
		b.declare(started, b.number(0)),
		&core.Spawn{Origin: origin(s, "spawn"), Class: class, Pool: b.name(pool), Ctor: ctor},
		b.unless(started, b.answer(request, loop.Locals[0], serverFull, nil)))
	return b.block(b.declare(pool, nil), loop)
}

func (d *desugarer) request(s *syntax.Request, into []syntax.Expr) core.Stmt {
	b, request := d.at(s), d.info.Uses[s.Name]
	if request == nil {
		return &core.Await{Origin: origin(s, "await"), Event: &syntax.BadExpr{ExprAt: exprAt(s)}}
	}
	events := request.Request
	id, done := b.variable("id", types.IntType), b.variable("done", types.BoolType)
	next := b.typed(&syntax.RawExpr{ExprAt: exprAt(s), Code: "++" + requestCounter}, &types.Type{Kind: types.Native})
	ask := b.emit(events.Ask, append(b.names(id), d.exprs(s.Args)...)...)
	block := b.block(b.declare(id, next))
	var got []*types.Symbol
	for _, t := range events.Answer.Params[min(1, len(events.Answer.Params)):] {
		got = append(got, b.variable("answer", t))
		block.Stmts = append(block.Stmts, b.declare(got[len(got)-1], nil))
	}
	cancel := &core.Finalize{Origin: origin(s, "finalize"), Body: b.block(b.unless(done, b.emit(events.Cancel, b.name(id))))}
	wait := slices.Concat([]core.Stmt{b.declare(done, b.number(0)), cancel}, b.awaitOwn(events.Answer, id, got...))
	wait = append(wait, b.assign(b.name(done), b.number(1)))
	var deliver []core.Stmt
	for i, target := range into[:min(len(into), len(got))] {
		deliver = append(deliver, b.assign(target, b.name(got[i])))
	}
	if d.program.Dialect.Has(dialect.RequestsFail) && len(got) > 0 {
		failure := got[0]
		ask.Into, wait = b.names(failure), []core.Stmt{b.unless(failure, wait...)}
		if len(deliver) > 1 {
			deliver[1] = b.unless(failure, deliver[1])
		}
	}
	block.Stmts = slices.Concat(block.Stmts, []core.Stmt{ask}, wait, deliver)
	return block
}
