package modern

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

func memberName(s syntax.Stmt) *syntax.Name {
	if event, ok := s.(*syntax.EventDecl); ok {
		return event.Name
	}
	return s.(*syntax.VarDecl).Name
}

func dynamicParams(d *syntax.CodeDecl) (indexes []int) {
	for i, s := range d.Params {
		if v, ok := s.(*syntax.VarDecl); ok && v.Dynamic {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

// takes lists the data of the dynamic ones among params. It is nil if one is not data.
func takes(params []*types.Symbol, dynamic []int) (all []*types.DataType) {
	for _, i := range dynamic {
		t := params[i].Type.Value()
		if !holdsData(t) {
			return nil
		}
		all = append(all, dataIn(t))
	}
	return all
}

// startDispatch judges the `/dynamic` marks of the first declaration of c, whose signature is resolved.
func (r *resolver) startDispatch(c *code, d *syntax.CodeDecl) {
	dispatch := &types.Dispatch{Dynamic: dynamicParams(d)}
	for _, s := range d.Params {
		dispatch.Params = append(dispatch.Params, r.info.Defs[memberName(s)])
	}
	switch {
	case !d.Dynamic && dispatch.Dynamic != nil:
		r.Error(d.Params[dispatch.Dynamic[0]], "bad-dispatch", "only a `/dynamic` code can have a dynamic parameter").Hint("add `/dynamic` to the code too")
		return
	case !d.Dynamic:
		return
	case dispatch.Dynamic == nil:
		r.Error(d.Name, "bad-dispatch", "`%s` is `/dynamic`, and no parameter is", d.Name.Text).Hint("mark those whose types choose the body")
		return
	}
	for _, i := range dispatch.Dynamic {
		if t := dispatch.Params[i].Type.Value(); holdsData(t) {
			r.requireHierarchy(d.Params[i], dataIn(t), "a dynamic parameter")
		} else if t.Kind != types.Invalid {
			r.Error(d.Params[i], "bad-dispatch", "a dynamic parameter must be data, not %s", r.spell(t))
		}
	}
	base := takes(dispatch.Params, dispatch.Dynamic)
	if base == nil {
		return
	}
	c.symbol.Dispatch = dispatch
	if d.Body != nil {
		dispatch.Variants = []types.Variant{{Decl: d, Params: dispatch.Params, Takes: base}}
	}
	r.atEnd(func() {
		if dispatch.Variants != nil && variantFor(dispatch, base) == nil {
			r.Error(d.Name, "no-body", "`%s` has no body for the types of this declaration", d.Name.Text).Hint("give it one, for the values that no other fits")
		}
	})
}

func variantFor(dispatch *types.Dispatch, takes []*types.DataType) *syntax.CodeDecl {
	if i := slices.IndexFunc(dispatch.Variants, func(v types.Variant) bool { return slices.Equal(v.Takes, takes) }); i >= 0 {
		return dispatch.Variants[i].Decl
	}
	return nil
}

// variantSignature declares the parameters and the public fields of a further declaration of the dynamic code c,
// and reports whether that agrees with the first.
func (r *resolver) variantSignature(c *code, d *syntax.CodeDecl) bool {
	dispatch, decls := c.symbol.Dispatch, slices.Concat(d.Params, d.Fields)
	first := dispatch.Params
	if d.Awaits {
		first = r.class.Members
	}
	var members []*types.Symbol
	for _, s := range decls {
		members = append(members, r.member(s))
	}
	if !r.agreesWithFirst(c, d, first, members) {
		return false
	}
	variant := types.Variant{Decl: d, Takes: takes(members, dispatch.Dynamic)}
	base := takes(first, dispatch.Dynamic)
	if !slices.EqualFunc(variant.Takes, base, (*types.DataType).Is) {
		r.Error(c.symbol.Span(), "bad-dispatch", "the first declaration of `%s` must have the most general types", d.Name.Text).
			Note(d.Pos(), "those of this one do not extend them").Hint("put a body first that takes what all the others do")
		return false
	}
	if other := variantFor(dispatch, variant.Takes); other != nil && d.Body != nil {
		r.Error(d.Name, "redeclared", "`%s` already has a body for these types", d.Name.Text).Note(other.Pos(), "the first one")
		return false
	}
	for i, s := range decls {
		name, sym := memberName(s), first[i]
		if i < len(d.Params) && (name.Text != sym.Name || !types.Identical(sym.Type, members[i].Type)) {
			sym = r.declare(name, members[i])
		} else {
			r.info.Defs[name] = sym
			r.scope.AddAs(name.Text, sym)
		}
		if i < len(d.Params) {
			variant.Params = append(variant.Params, sym)
		}
	}
	if d.Awaits {
		r.class.Code.Throws = append(r.class.Code.Throws, r.thrownBy(d)...)
	}
	if d.Body != nil {
		dispatch.Variants = append(dispatch.Variants, variant)
	}
	return true
}

// agreesWithFirst reports whether d, with these members, differs from the first declaration only in the data of its dynamic parameters.
func (r *resolver) agreesWithFirst(c *code, d *syntax.CodeDecl, first, members []*types.Symbol) bool {
	dynamic := c.symbol.Dispatch.Dynamic
	alike := len(first) == len(members) && len(d.Params) == len(c.params) && slices.Equal(dynamicParams(d), dynamic)
	for i := 0; alike && i < len(members); i++ {
		a, b := first[i].Type, members[i].Type
		alike = types.Identical(a, b) || slices.Contains(dynamic, i) && a.Kind == b.Kind && a.Value().Kind == b.Value().Kind && holdsData(b.Value())
	}
	switch {
	case c.decl.Recursive != d.Recursive:
		r.differs(c, d, "their modifiers are not the same")
	case !alike:
		r.differs(c, d, "more than the data of their dynamic parameters is not the same")
	case (c.decl.Result == nil) != (d.Result == nil) || !types.Identical(c.result, r.resultOf(d)):
		r.differs(c, d, "their results are not the same")
	default:
		return takes(members, dynamic) != nil
	}
	return false
}

// dispatched judges the `/dynamic` or `/static` of an invocation of c, whose arguments are resolved.
func (r *resolver) dispatched(e *syntax.Call, c *code) {
	dispatch := c.symbol.Dispatch
	switch {
	case e.Dispatch != "" && !c.decl.Dynamic:
		r.Error(e, "bad-dispatch", "`%s` is not declared `/dynamic`", c.symbol.Name).Note(c.symbol.Pos, "declared here").Hint("remove `/%s`", e.Dispatch)
	case e.Dispatch == "" && c.decl.Dynamic:
		r.Error(e, "bad-dispatch", "`%s` has several bodies, so its invocation must say how to choose", c.symbol.Name).Note(c.symbol.Pos, "declared here").
			Hint("add `/dynamic` to go by the types that the values have, or `/static` to go by those that are written")
	case dispatch != nil && len(e.Args) == len(dispatch.Params):
		r.info.Invocations[e] = types.Invocation{Pin: r.pin(e, c), Inside: r.classes[r.class] == c}
	}
}

// pin notes the types that an invocation fixes, all of them with `/static` and else those that it casts upwards, and returns their number.
func (r *resolver) pin(e *syntax.Call, c *code) int {
	dispatch := c.symbol.Dispatch
	pin := make([]*types.DataType, len(dispatch.Dynamic))
	for i, at := range dispatch.Dynamic {
		arg := e.Args[at]
		if named := aliased(arg); named != nil {
			arg = named
		}
		written := dataIn(r.info.TypeOf(arg))
		cast, isCast := arg.(*syntax.Cast)
		if e.Dispatch == "static" || isCast && written != nil && dataIn(r.info.TypeOf(cast.X)).Is(written) {
			pin[i] = written
		}
	}
	if !slices.ContainsFunc(pin, func(d *types.DataType) bool { return d != nil }) {
		return 0
	}
	if i := slices.IndexFunc(dispatch.Pins, func(other []*types.DataType) bool { return slices.Equal(other, pin) }); i >= 0 {
		return i + 1
	}
	if dispatch.Choice == nil {
		dispatch.Choice = &types.Symbol{Kind: types.VarSym, Name: "choice", Pos: c.symbol.Pos, Type: types.IntType, Class: c.symbol.Type.Class, Generated: true}
		if !c.decl.Awaits {
			c.symbol.Params, c.symbol.Holds = append(slices.Clip(c.symbol.Params), types.IntType), append(c.symbol.Holds, false)
		}
	}
	dispatch.Pins = append(dispatch.Pins, pin)
	return len(dispatch.Pins)
}
