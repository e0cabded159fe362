package modern

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// A code is what is known of a `code/tight` or a `code/await` so far.
type code struct {
	symbol *types.Symbol
	decl   *syntax.CodeDecl // the latest
	params []*types.Type
	result *types.Type

	finished bool        // its body has been resolved to its end
	invoked  syntax.Node // first
	holds    []*code     // those whose instances lie in the memory of its own
	relied   syntax.Node // a loop over a pool of it, or a pool of it with a size
	isHeld   bool
	methods  []*types.Symbol // the codes in the outermost scope of its body
}

// codeState is the part of the resolver that is about codes.
type codeState struct {
	codes   map[*types.Symbol]*code
	classes map[*types.Class]*code
	ordered []*code

	lockData *types.DataType
	luaError *types.DataType // nil once there has been a warning of it
}

// codePlace is the part of a place that is about codes.
type codePlace struct {
	code    *code // the innermost around, or nil
	watched []syntax.Expr
	caught  []*types.DataType
}

func (r *resolver) inTightCode() bool { return r.code != nil && !r.code.decl.Awaits }

func (r *resolver) codeDecl(d *syntax.CodeDecl) {
	if d.Awaits && r.inTightCode() {
		r.Error(d, "misplaced", "a `code/await` cannot be declared in a code that never awaits").Hint("move it outside")
	}
	c := r.prototypeOf(d)
	isNew := c == nil
	if isNew {
		c = r.newCode(d)
	}
	r.info.Defs[d.Name] = c.symbol
	defer r.restore(r.place)
	r.fence(d, nil)
	r.code, r.caught, r.loop, r.exit = c, nil, nil, nil
	if d.Awaits {
		r.class = c.symbol.Type.Class
	}
	if isNew {
		r.signature(c, d)
		r.startDispatch(c, d)
	} else if !r.repeatSignature(c, d) {
		// Its body is still resolved, as that of a code which nothing can name.
		r.code = r.unlisted(d)
		if c = r.code; d.Awaits {
			r.class = c.symbol.Type.Class
		}
		r.info.Defs[d.Name] = c.symbol
		r.fence(d, nil)
		r.signature(c, d)
	}
	if d.Body != nil {
		r.codeBody(c, d)
	}
}

// prototypeOf is the earlier declaration that d repeats or completes, if there is one.
func (r *resolver) prototypeOf(d *syntax.CodeDecl) *code {
	old, _ := r.lookup(r.scope, d.Name.Text)
	c, sameScope := r.codes[old], old != nil && r.scope.Own(old.Name) == old
	switch {
	case c == nil && sameScope:
		r.Error(d.Name, "redeclared", "`%s` is already declared as data", old.Name).Note(old.Pos, "declared here")
	case c == nil:
	case c.decl.Body != nil && d.Body != nil && sameScope && d.Dynamic && c.decl.Dynamic && old.Dispatch == nil: // that has been reported
	case c.decl.Body != nil && d.Body != nil && sameScope && (!d.Dynamic || !c.decl.Dynamic):
		r.Error(d.Name, "redeclared", "`%s` already has a body", old.Name).Note(c.decl.Pos(), "the first one").
			Hint("rename one of them, or declare both `/dynamic`")
	case sameScope && c.decl.Awaits != d.Awaits:
		r.differs(c, d, "only one of them awaits")
	case sameScope, c.decl.Body == nil && c.decl.Awaits == d.Awaits && old.Class == r.class && !r.inTightCode():
		return c
	}
	return nil
}

func (r *resolver) differs(c *code, d *syntax.CodeDecl, how string) {
	r.Error(d.Name, "signature", "`%s` differs from its earlier declaration: %s", d.Name.Text, how).
		Note(c.decl.Pos(), "the earlier one").Hint("write the same modifiers, parameters and result in both")
}

func (r *resolver) newCode(d *syntax.CodeDecl) *code {
	c := r.unlisted(d)
	r.declare(d.Name, c.symbol)
	return c
}

// unlisted makes the code that d declares, in no scope.
func (r *resolver) unlisted(d *syntax.CodeDecl) *code {
	sym := &types.Symbol{Kind: types.FuncSym, Name: d.Name.Text, Pos: d.Name.Pos(), Rec: d.Recursive, Class: r.class, Type: types.InvalidType}
	c := &code{symbol: sym, decl: d, result: types.InvalidType}
	if d.Awaits {
		class := &types.Class{Name: sym.Name, Decl: d, Code: &types.Code{Outer: r.class, Params: len(d.Params), Endless: d.Result == nil}}
		sym.Kind, sym.Type = types.ClassSym, &types.Type{Kind: types.Org, Class: class}
		r.info.Classes, r.classes[class] = append(r.info.Classes, class), c
	}
	r.codes[sym], r.ordered = c, append(r.ordered, c)
	return c
}

// signature declares the parameters and the public fields of c, in the current scope.
func (r *resolver) signature(c *code, d *syntax.CodeDecl) {
	var members []*types.Symbol
	for _, s := range slices.Concat(d.Params, d.Fields) {
		members = append(members, r.declareMember(s, r.member(s)))
	}
	for i, param := range members[:len(d.Params)] {
		c.params = append(c.params, param.Type)
		v, _ := d.Params[i].(*syntax.VarDecl)
		c.symbol.Holds = append(c.symbol.Holds, v != nil && v.Holding == "hold")
	}
	c.result, c.symbol.Params = r.resultOf(d), c.params
	if !d.Awaits {
		c.symbol.Type = c.result
		return
	}
	class := c.symbol.Type.Class
	class.Members, class.Result, class.Code.Throws = members, c.result, r.thrownBy(d)
	if d.Recursive {
		c.mayRecur()
	}
}

// mayRecur readies a `code/await` to be awaited from inside itself.
func (c *code) mayRecur() {
	if class := c.symbol.Type.Class; class.Code.Into == nil && c.result.Kind != types.Void {
		into := types.Wrap(types.Option, types.Wrap(types.Alias, c.result.Optional()))
		class.Code.Into = &types.Symbol{Kind: types.VarSym, Name: "into", Pos: c.symbol.Pos, Type: into, Class: class, Generated: true}
	}
}

// repeatSignature is signature for a code that has one already, and reports whether d agrees with that.
// The members stay the same symbols, since they may have been used meanwhile.
func (r *resolver) repeatSignature(c *code, d *syntax.CodeDecl) bool {
	if d.Dynamic && c.symbol.Dispatch != nil {
		return r.variantSignature(c, d)
	}
	decls := slices.Concat(d.Params, d.Fields)
	var members []*types.Symbol
	for _, s := range decls {
		members = append(members, r.member(s))
	}
	earlier := c.params
	if d.Awaits {
		earlier = nil
		for _, m := range r.class.Members {
			earlier = append(earlier, m.Type)
		}
	}
	sameType := func(t *types.Type, m *types.Symbol) bool { return types.Identical(t, m.Type) }
	switch {
	case c.decl.Recursive != d.Recursive || c.decl.Dynamic != d.Dynamic:
		r.differs(c, d, "their modifiers are not the same")
	case len(c.params) != len(d.Params) || !slices.EqualFunc(earlier, members, sameType):
		r.differs(c, d, "their parameters or public fields are not the same")
	case (c.decl.Result == nil) != (d.Result == nil) || !types.Identical(c.result, r.resultOf(d)):
		r.differs(c, d, "their results are not the same")
	default:
		if d.Awaits && c.decl.Body == nil {
			members, r.class.Code.Throws = r.class.Members, r.thrownBy(d)
		}
		for i, s := range decls {
			r.declareMember(s, members[i])
		}
		return true
	}
	return false
}

// member is the symbol of a parameter or a public field, not yet in any scope.
func (r *resolver) member(s syntax.Stmt) *types.Symbol {
	if event, ok := s.(*syntax.EventDecl); ok {
		return r.event(event)
	}
	v := s.(*syntax.VarDecl)
	sym := r.variable(v)
	if limit := r.info.Limits[sym]; limit != nil {
		r.Error(limit, "not-constant", "the size of a parameter or a public field must be a constant").Hint("leave it out, for one that grows")
	}
	return sym
}

func (r *resolver) declareMember(s syntax.Stmt, sym *types.Symbol) *types.Symbol {
	return r.declare(memberName(s), sym)
}

func (r *resolver) resultOf(d *syntax.CodeDecl) *types.Type {
	if d.Result == nil {
		return types.VoidType
	}
	if t := r.typeOf(d.Result, nil); t.Kind == types.Void || r.storable(d.Result, t) {
		return t
	}
	return types.InvalidType
}

func (r *resolver) codeBody(c *code, d *syntax.CodeDecl) {
	c.decl = d
	if d.Result != nil {
		r.exit = &exit{target: d}
		if c.result.Kind != types.Void {
			r.exit.want = c.result
		}
	}
	if d.Awaits {
		r.class.Decl, r.caught = d, r.class.Code.Throws
	}
	r.stmts(d.Body)
	c.finished = true
	c.methods = slices.DeleteFunc(slices.Clone(r.scope.Symbols), func(sym *types.Symbol) bool { return r.codes[sym] == nil })
	if d.Awaits {
		r.class.Code.Methods = c.methods
	}
}

// finishCodes reports the prototypes that are invoked and never get a body.
func (r *resolver) finishCodes() {
	for _, c := range r.ordered {
		if c.invoked != nil && c.decl.Body == nil {
			r.Error(c.decl.Name, "no-body", "`%s` is invoked, and never gets a body", c.symbol.Name).
				Note(c.invoked.Pos(), "invoked here").Hint("declare it again with `do ... end`")
		}
	}
}

// keptInCode judges a variable that has just got its type.
func (r *resolver) keptInCode(d *syntax.VarDecl, t *types.Type) {
	switch {
	case t.Kind == types.Alias && t.Elem.IsInstance() && !t.Elem.Class.Code.Endless:
		r.Error(d.Type, "bad-alias", "%s can end, so a plain alias of it could outlive its instance", r.spell(t.Elem)).
			Note(t.Elem.Class.Decl.Pos(), "declared here").Hint("write `var&?`, which is unset when the instance ends")
	case r.inTightCode() && t.Is(types.Vector, types.Pool):
		r.Error(d.Type, "misplaced", "a code that never awaits cannot hold a vector or a pool").
			Hint("declare it outside, and pass an alias of it, as in `var&[]`")
	}
}

// outer resolves `outer.name`, or reports it and returns nil.
func (r *resolver) outer(e *syntax.Field) *types.Symbol {
	var outside, nearest *types.Scope
	for s := r.scope; s != nil; s = s.Outer {
		switch s.Fence.(type) {
		case nil:
			continue
		case *syntax.Do, *syntax.SpawnBlock, *syntax.Async, *syntax.Thread: // in a code, it means what is outside that
			if outside == nil {
				outside, nearest = s.Outer, s.Outer
			}
			continue
		}
		outside = s.Outer
		break
	}
	if outside == nil {
		r.Error(e.X, "misplaced", "`outer` reaches out of a code, and this is in none").Hint("write just `%s`", e.Name.Text)
		return nil
	}
	sym, _ := r.lookup(outside, e.Name.Text)
	if sym == nil {
		sym, _ = r.lookup(nearest, e.Name.Text)
	}
	if sym == nil {
		r.Error(e.Name, "undeclared", "no `%s` is declared outside this code, and before it", e.Name.Text).Suggest(e.Name.Text, r.visible)
		return nil
	}
	r.info.Uses[e.Name] = sym
	return sym
}
