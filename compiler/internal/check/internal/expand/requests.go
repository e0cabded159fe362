package expand

// A request X is three events. X_REQUEST carries an id and the arguments, X_CANCEL the id,
// and X_RETURN the id, an error code and the result.
//
// A client numbers its request, emits it, awaits the answer with that number, and cancels the
// request if it is aborted first. A server is a class, with one organism in a pool for each
// request in progress, and a trail that spawns them for as long as the declaring block lasts.

import (
	"maps"
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/check/internal/report"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
)

// The error codes of X_RETURN.
const (
	served = iota
	serverFull
	cancelled
)

// The variables that the expansions declare.
const (
	idVar      = Prefix + "id"
	otherIDVar = Prefix + "other"
	errorVar   = Prefix + "error"
	resultVar  = Prefix + "result"
	doneVar    = Prefix + "done"
	poolVar    = Prefix + "handlers"
	handlerVar = Prefix + "handler"
	counter    = Prefix + "requests"
)

type requests struct {
	*Expansion
	log      *report.Log
	declared map[string]*syntax.RequestDecl
	counting bool // whether the counter of ids has been declared
}

func expandRequests(main *syntax.Block, x *Expansion, log *report.Log) {
	r := &requests{Expansion: x, log: log, declared: map[string]*syntax.RequestDecl{}}
	syntax.Inspect(main, func(n syntax.Node) bool {
		if b, ok := n.(*syntax.Block); ok && slices.ContainsFunc(b.Stmts, involvesRequest) {
			r.block(b)
		}
		return isStmt(n)
	})
}

func involvesRequest(s syntax.Stmt) bool {
	switch s := s.(type) {
	case *syntax.RequestDecl, *syntax.Request:
		return true
	case *syntax.VarDecl:
		return s.Init != nil && involvesRequest(s.Init)
	case *syntax.Assign:
		_, ok := s.Value.(*syntax.Request)
		return ok
	}
	return false
}

func (r *requests) block(b *syntax.Block) {
	var out []syntax.Stmt
	for i, s := range b.Stmts {
		if !involvesRequest(s) {
			out = append(out, s)
			continue
		}
		r.log.Quiet(s.Pos())
		switch s := s.(type) {
		case *syntax.Request:
			out = append(out, r.request(s, nil))
		case *syntax.Assign:
			out = append(out, r.request(s.Value.(*syntax.Request), s.Targets))
		case *syntax.VarDecl:
			out = append(out, s, r.request(s.Init.Value.(*syntax.Request), s.Init.Targets))
			s.Init = nil
		case *syntax.RequestDecl:
			if s.Name == nil || s.Result == nil {
				continue
			}
			out = append(out, r.events(s)...)
			if r.serves(s) {
				// The rest of the block comes first, so that it reacts before the handlers do.
				rest := &syntax.Block{StmtAt: b.StmtAt, Stmts: b.Stmts[i+1:], Close: b.Close}
				r.Continues[rest] = true
				b.Stmts = append(out, r.handler(s), builderAt(s).parOr(rest, listener(s)))
				return
			}
		}
	}
	b.Stmts = out
}

func hasResult(d *syntax.RequestDecl) bool { return d.Result.Name != "void" || len(d.Result.Mods) > 0 }

func (r *requests) events(d *syntax.RequestDecl) []syntax.Stmt {
	r.declared[d.Name.Text] = d
	b := builderAt(d)
	question := []*syntax.Type{b.typ("int")}
	for _, p := range d.Params {
		question = append(question, p.Type)
	}
	answer := []*syntax.Type{b.typ("int"), b.typ("u8")}
	if hasResult(d) {
		answer = append(answer, d.Result)
	}
	back := syntax.Input
	if d.Dir == syntax.Input {
		back = syntax.Output
	}
	decls := []syntax.Stmt{
		b.event(d.Dir, d.Name.Text+"_REQUEST", question...),
		b.event(d.Dir, d.Name.Text+"_CANCEL", b.typ("int")),
		b.event(back, d.Name.Text+"_RETURN", answer...),
	}
	if d.Dir == syntax.Output && !r.counting {
		r.counting = true
		decls = append(decls, &syntax.NativeBlock{StmtAt: b.s, Code: "static int " + counter + ";", CodePos: b.at.Start})
	}
	return decls
}

// serves reports whether d has a body that can answer requests.
func (r *requests) serves(d *syntax.RequestDecl) bool {
	if d.Body == nil {
		return false
	}
	if d.Dir == syntax.Output {
		r.log.Error(d, "request", "`%s` is answered by the environment, so it cannot have a body", d.Name.Text).
			Hint("write `input/output` to answer it here")
		return false
	}
	for _, p := range d.Params {
		if p.Name == nil {
			r.log.Error(p, "parameter-name", "a parameter needs a name where the body is given")
			return false
		}
	}
	return true
}

// answer makes `emit X_RETURN => (id, code, result)`; without a result it sends an unset variable.
func answer(b builder, d *syntax.RequestDecl, code int, result syntax.Expr) syntax.Stmt {
	args := []syntax.Expr{b.name(idVar), b.number(code)}
	switch {
	case result != nil:
		return b.emit(d.Name.Text+"_RETURN", append(args, result)...)
	case hasResult(d):
		return b.block(b.declare(d.Result, resultVar, nil), b.emit(d.Name.Text+"_RETURN", append(args, b.name(resultVar))...))
	}
	return b.emit(d.Name.Text+"_RETURN", args...)
}

func (r *requests) finish(b builder, d *syntax.RequestDecl, code int, result syntax.Expr) *syntax.Block {
	leave := &syntax.Escape{StmtAt: b.s, Value: b.number(code)}
	r.EndsClass[leave] = true
	return b.block(answer(b, d, code, result), leave)
}

func handlerClass(d *syntax.RequestDecl) string { return d.Name.Text + "_Handler" }

func (r *requests) handler(d *syntax.RequestDecl) syntax.Stmt {
	b := builderAt(d)
	syntax.Inspect(d.Body, func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.FuncDecl, *syntax.ClassDecl, *syntax.RequestDecl, *syntax.Interrupt, syntax.Expr:
			return false
		case *syntax.Block:
			for i, s := range n.Stmts {
				if ret, ok := s.(*syntax.Return); ok {
					n.Stmts[i] = r.finish(builderAt(ret), d, served, ret.Value)
				}
			}
		}
		return true
	})
	members := []syntax.Stmt{b.declare(b.typ("int"), idVar, nil)}
	for _, p := range d.Params {
		members = append(members, builderAt(p).declare(p.Type, p.Name.Text, nil))
	}
	cancel := b.block(
		b.declare(b.typ("int"), otherIDVar, nil),
		b.awaitOwn(d.Name.Text+"_CANCEL", otherIDVar),
		r.finish(b, d, cancelled, nil))
	body := b.block(b.parOr(d.Body, cancel), answer(b, d, served, nil))
	return &syntax.ClassDecl{StmtAt: b.s, Name: b.name(handlerClass(d)), Members: members, Body: body}
}

func listener(d *syntax.RequestDecl) *syntax.Block {
	b := builderAt(d)
	pool := b.declare(b.typ(handlerClass(d), syntax.Modifier{Kind: syntax.ModVector, Len: d.Max}), poolVar, nil)
	pool.Pool = true

	every := &syntax.Every{StmtAt: b.s, Vars: []*syntax.Name{b.name(idVar)}, Event: b.name(d.Name.Text + "_REQUEST")}
	spawn := &syntax.Spawn{StmtAt: b.s, Class: b.name(handlerClass(d)), Args: b.names(idVar), Pool: b.name(poolVar)}
	for _, p := range d.Params {
		every.Vars = append(every.Vars, b.name(Prefix+"arg_"+p.Name.Text))
		spawn.Args = append(spawn.Args, b.name(Prefix+"arg_"+p.Name.Text))
	}
	// A handler that ends at once leaves no organism either, so its constructor tells that it ran.
	spawn.Ctor = b.block(b.assign(b.number(1), b.name(handlerVar)))
	every.Body = b.block(
		b.declare(b.typ("bool"), handlerVar, b.number(0)),
		spawn,
		b.unless(b.name(handlerVar), answer(b, d, serverFull, nil)))
	return b.block(pool, every)
}

func (r *requests) request(s *syntax.Request, targets []syntax.Expr) syntax.Stmt {
	b := builderAt(s)
	r.log.Quiet(s.Pos())
	d := r.requested(s)
	if d == nil {
		return &syntax.Nothing{StmtAt: b.s}
	}
	name := d.Name.Text
	got := []string{errorVar}
	stmts := []syntax.Stmt{
		b.declare(b.typ("int"), idVar, &syntax.RawExpr{ExprAt: b.e, Code: "++" + counter}),
		b.emit(name+"_REQUEST", append(b.names(idVar), s.Args...)...),
		b.declare(b.typ("bool"), doneVar, b.number(0)),
		&syntax.Finalize{StmtAt: b.s, Body: b.block(b.unless(b.name(doneVar), b.emit(name+"_CANCEL", b.name(idVar))))},
		b.declare(b.typ("int"), otherIDVar, nil),
		b.declare(b.typ("u8"), errorVar, nil),
	}
	if hasResult(d) {
		got = append(got, resultVar)
		stmts = append(stmts, b.declare(d.Result, resultVar, nil))
	}
	stmts = append(stmts, b.awaitOwn(name+"_RETURN", append([]string{otherIDVar}, got...)...), b.assign(b.number(1), b.name(doneVar)))
	if targets != nil && len(targets) != len(got) {
		r.log.Error(s, "arity", "a request for `%s` yields %d values, not %d", name, len(got), len(targets)).
			Hint("it yields an error code and then the result: `(err, result) = request ...`")
		targets = nil
	}
	for i, target := range targets {
		stmts = append(stmts, b.assign(b.name(got[i]), target))
	}
	return b.block(stmts...)
}

// requested is the declaration that s asks for, or nil after an error.
func (r *requests) requested(s *syntax.Request) *syntax.RequestDecl {
	if s.Name == nil {
		return nil
	}
	name := s.Name.Text
	d := r.declared[name]
	switch {
	case d == nil:
		r.log.Error(s.Name, "undeclared", "there is no request named `%s`", name).
			Hint("declare it first: `output/input (int x)=>int %s;`", name).
			Suggest(name, func() []string { return slices.Collect(maps.Keys(r.declared)) })
	case d.Dir == syntax.Input:
		r.log.Error(s, "request", "this program answers `%s`, so it cannot also request it", name).
			Note(d.Pos(), "declared as `input/output` here").Hint("declare it as `output/input` to request it")
	case len(s.Args) != len(d.Params):
		r.log.Error(s, "arity", "`%s` takes %s, not %d", name, report.Count(len(d.Params), "value"), len(s.Args)).
			Note(d.Pos(), "declared here")
	default:
		return d
	}
	return nil
}
