package resolve

import (
	"slices"

	"github.com/ceutui/ceutui/compiler/internal/check/internal/report"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// A traversal is an enclosing `traverse` block.
type traversal struct {
	stmt   *syntax.Traverse
	step   *types.Type // of its variable
	params []*types.Symbol
}

func (r *resolver) dataDecl(d *syntax.DataDecl) {
	data := &types.DataType{Name: d.Name.Text}
	r.declareType(d.Name, types.DataSym, &types.Type{Kind: types.Data, Data: data})
	r.info.Data = append(r.info.Data, data)
	data.Fields = r.fields(data, d.Fields, false)
	for _, decl := range d.Tags {
		if tagOf(data, decl.Name.Text) != nil {
			r.Error(decl.Name, "redeclared", "`%s` already has a tag `%s`", data.Name, decl.Name.Text)
		}
		r.info.TagNames[decl.Name] = &types.Tag{Name: decl.Name.Text, Pos: decl.Name.Pos(), Index: len(data.Tags), Data: data, Fields: r.fields(data, decl.Fields, true)}
		data.Tags = append(data.Tags, r.info.TagNames[decl.Name])
	}
	if data.Recursive && len(data.Tags[0].Fields) > 0 {
		r.Error(d, "null-tag", "the first tag of the recursive `%s` cannot have fields", data.Name).
			Note(d.Tags[0].Pos(), "this tag stands for an empty tree, and for a node that did not fit in the pool").
			Hint("start with a tag like `tag NIL;`")
	}
	for _, tag := range data.Tags {
		for _, field := range tag.Fields {
			if data.Recursive && field.Type.IsWeak() {
				r.Warn(field.Span(), "outlives", "in recursive data, an option is not emptied when its organism ends").
					Hint("remove the node before the organism ends, or keep the options in a vector")
			}
		}
	}
}

func (r *resolver) fields(data *types.DataType, decls []*syntax.VarDecl, inTag bool) []*types.Symbol {
	var fields []*types.Symbol
	seen := map[string]*types.Symbol{}
	for _, d := range decls {
		if old := seen[d.Name.Text]; old != nil {
			r.redeclared(d.Name, old)
		}
		sym := &types.Symbol{Kind: types.VarSym, Name: d.Name.Text, Pos: d.Name.Pos(), Type: r.fieldType(data, d, inTag)}
		r.info.Defs[d.Name], seen[sym.Name] = sym, sym
		fields = append(fields, sym)
	}
	return fields
}

func (r *resolver) fieldType(data *types.DataType, d *syntax.VarDecl, inTag bool) *types.Type {
	t := r.typeOf(d.Type, false)
	if inTag && t.Kind == types.Pointer && t.Elem.Data == data {
		t = t.Elem // early releases spelt a recursive field as a pointer
	}
	held := t
	for held.Is(types.Option, types.Vector, types.Array) {
		held = held.Elem
	}
	switch {
	case d.Init != nil || d.Ctor != nil || d.Pool:
		r.Error(d, "bad-field", "a field of data is a plain `var`, without a value").Hint("give values to the constructor, as in `%s(...)`", data.Name)
	case inTag && t.Kind == types.Data && (t.Data == data || t.Data.Recursive):
		data.Recursive = true
		return t
	case held.Data == data:
		r.Error(d, "contains-itself", "`%s` would contain itself without end", data.Name).
			Hint("recursive data needs tags, the first of them without fields")
	case held.Kind == types.Org:
		r.Error(d, "bad-field", "data cannot hold an organism").Hint("hold an alias or a pointer")
	case t.Kind == types.Vector && t.Len != nil:
		if r.storable(d, t) {
			return &types.Type{Kind: types.Array, Elem: t.Elem, Len: t.Len}
		}
	case t.Kind == types.Vector:
		r.Error(d, "bad-field", "data cannot hold a vector without a size").Hint("hold an alias: %s", r.spell(types.Wrap(types.Alias, t)))
	case r.storable(d, t):
		return t
	}
	return invalid
}

func tagOf(data *types.DataType, name string) *types.Tag {
	if i := slices.IndexFunc(data.Tags, func(t *types.Tag) bool { return t.Name == name }); i >= 0 {
		return data.Tags[i]
	}
	return nil
}

func (r *resolver) noTag(data *types.DataType, name *syntax.Name) {
	r.Error(name, "no-member", "`%s` has no tag `%s`", data.Name, name.Text).
		Note(r.typeNames[data.Name].Pos, "declared here").
		Suggest(name.Text, func() (tags []string) {
			for _, t := range data.Tags {
				tags = append(tags, t.Name)
			}
			return tags
		})
}

// dataOf is the data that t is or, for a pool, holds.
func dataOf(t *types.Type) *types.DataType {
	if data := t.Node(); data != nil {
		return data
	}
	if t.Kind == types.Option {
		t = t.Elem
	}
	return t.Data
}

// constructor reports whether e builds data, and which; Data is nil after an error.
// The type wanted settles whose tag a bare tag is.
func (r *resolver) constructor(e *syntax.Call, want *types.Type) (types.Constructor, bool) {
	name, isName := e.Fn.(*syntax.Name)
	var tagName *syntax.Name
	if field, ok := e.Fn.(*syntax.Field); ok {
		name, isName = field.X.(*syntax.Name)
		tagName = field.Name
	}
	if !isName || !isUpper(name.Text) {
		return types.Constructor{}, false
	}
	sym := r.typeNames[name.Text]
	if sym == nil || sym.Kind != types.DataSym {
		if found, _ := r.find(name); found != nil && found.Kind != types.EventSym {
			return types.Constructor{}, false
		}
		return r.bareTag(name, tagName == nil, dataOf(want)), true
	}
	r.info.Uses[name] = sym
	data := sym.Type.Data
	switch {
	case tagName != nil:
		if tag := tagOf(data, tagName.Text); tag != nil {
			r.info.TagNames[tagName] = tag
			return types.Constructor{Data: data, Tag: tag}, true
		}
		r.noTag(data, tagName)
	case len(data.Tags) > 0:
		r.Error(e, "bad-constructor", "`%s` is built through one of its tags", data.Name).Hint("write `%s.%s(...)`", data.Name, data.Tags[0].Name)
	default:
		return types.Constructor{Data: data}, true
	}
	return types.Constructor{}, true
}

// bareTag resolves `CONS(...)`, which dialect 0.9 allows for `List.CONS(...)`.
func (r *resolver) bareTag(name *syntax.Name, isBare bool, want *types.DataType) types.Constructor {
	var tags []*types.Tag
	if want != nil && tagOf(want, name.Text) != nil {
		tags = append(tags, tagOf(want, name.Text))
	} else {
		for _, data := range r.info.Data {
			if tag := tagOf(data, name.Text); tag != nil {
				tags = append(tags, tag)
			}
		}
	}
	switch {
	case !isBare || len(tags) == 0:
		r.Error(name, "undeclared", "there is no data type named `%s`", name.Text).Suggest(name.Text, keys(r.typeNames))
	case len(tags) > 1 || !r.has(dialect.BareTags):
		r.Error(name, "bad-constructor", "the tag `%s` needs the name of its type here", name.Text).
			Hint("write `%s.%s(...)`", tags[0].Data.Name, name.Text)
	default:
		r.info.TagNames[name] = tags[0]
		return types.Constructor{Data: tags[0].Data, Tag: tags[0]}
	}
	return types.Constructor{}
}

// build checks a constructor's arguments. allocated says that it stands under `new`.
func (r *resolver) build(e *syntax.Call, ctor types.Constructor, allocated bool) *types.Type {
	if ctor.Data == nil {
		r.resolveAll(e.Args)
		return r.record(e, invalid)
	}
	r.info.Constructors[e] = ctor
	t := r.record(e, &types.Type{Kind: types.Data, Data: ctor.Data})
	name, fields := ctor.Data.Name, ctor.Data.Fields
	if ctor.Tag != nil {
		name, fields = name+"."+ctor.Tag.Name, ctor.Tag.Fields
	}
	if ctor.Data.Recursive && !allocated {
		r.Error(e, "needs-new", "`%s` is recursive, so its nodes come from a pool", ctor.Data.Name).
			Hint("assign `new %s(...)` to a pool or to a field of a node", name)
		t = invalid
	}
	if len(e.Args) != len(fields) {
		r.Error(e, "arity", "`%s` takes %s, not %d", name, report.Count(len(fields), "value"), len(e.Args)).
			Note(r.typeNames[ctor.Data.Name].Pos, "declared here")
		r.resolveAll(e.Args)
		return t
	}
	for i, field := range fields {
		if field.Type.Kind == types.Data && field.Type.Data.Recursive {
			r.subtree(e.Args[i], field.Type)
		} else if field.Type.Kind == types.Array {
			r.arrayField(e.Args[i], field, ctor.Data)
		} else {
			r.convert(e.Args[i], field.Type, "the field `"+field.Name+"`")
		}
	}
	return t
}

// arrayField checks the value for a field that is an array, which is copied from a C array like it.
func (r *resolver) arrayField(x syntax.Expr, field *types.Symbol, data *types.DataType) {
	if !data.Recursive && r.fillsArray(x, field.Type) {
		r.fillArray(x, field.Type)
	} else if data.Recursive || !types.Identical(field.Type, r.value(x)) {
		r.Error(x, "type-mismatch", "a constructor cannot fill the array `%s` from this", field.Name).
			Note(field.Pos, "declared here").Hint("outside a pool, give it a C array of the same type, or assign its elements one by one")
	}
}

// subtree checks a tree to be allocated, which must be all constructors.
func (r *resolver) subtree(e syntax.Expr, want *types.Type) {
	if call, ok := e.(*syntax.Call); ok {
		if ctor, ok := r.constructor(call, want); ok {
			if got := r.build(call, ctor, true); got.Kind != types.Invalid && want.Kind != types.Invalid && got.Data != want.Node() {
				r.Error(e, "type-mismatch", "a node of `%s` is needed here, not %s", want.Node().Name, r.spell(got))
			}
			return
		}
	}
	if r.expr(e).Kind != types.Invalid {
		r.Error(e, "needs-new", "`new` builds a whole tree, so this must be a constructor too").
			Hint("build it with the null tag here, then move the existing nodes in with an assignment")
	}
}

// assignNode checks an assignment to a pool of data or to a recursive field.
func (r *resolver) assignNode(x syntax.Expr, to *types.Type) {
	if fresh, ok := x.(*syntax.New); ok {
		r.allocate(fresh, to)
		return
	}
	if call, ok := x.(*syntax.Call); ok {
		if ctor, ok := r.constructor(call, to); ok {
			r.build(call, ctor, false)
			return
		}
	}
	if from := r.pointee(x, r.expr(x).Value()); from.Kind != types.Invalid && from.Node() != to.Node() {
		r.Error(x, "type-mismatch", "a node of `%s` is needed here, not %s", to.Node().Name, r.spell(from)).
			Hint("assign `new ...`, or another subtree of the same pool")
	}
}

func (r *resolver) allocate(e *syntax.New, to *types.Type) {
	if to.Kind != types.Invalid && to.Node() == nil {
		r.Error(e, "bad-pool", "`new` needs a pool of recursive data to allocate in, not %s", r.spell(to)).
			Hint("assign it to a pool or to a recursive field; other data is built without `new`")
		to = invalid
	}
	if e.Value != nil {
		r.subtree(e.Value, to)
		r.record(e, r.info.TypeOf(e.Value))
	}
}

func (r *resolver) traverse(s *syntax.Traverse) {
	t := &traversal{stmt: s, step: intType}
	kind := types.VarSym
	if s.Root != nil {
		kind, t.step = types.PoolSym, r.nodePointer(s.Root)
	}
	r.bound(s.Max, "the number of frames")

	defer func(saved place) { r.place = saved }(r.place)
	r.open()
	if s.Var != nil {
		r.declareLocal(s.Var, &types.Symbol{Kind: kind, Type: t.step})
	}
	for _, p := range s.Params {
		if sym := r.varDecl(p); sym != nil {
			r.restrictField(p, sym.Type)
			t.params = append(t.params, sym)
		}
	}
	r.loop, r.exit = nil, exit{s, intType}
	r.traversals = append(slices.Clip(r.traversals), t)
	r.block(s.Body)
}

// nodePointer resolves what a traversal starts from or goes on to.
func (r *resolver) nodePointer(x syntax.Expr) *types.Type {
	switch t := r.value(x); {
	case t.Kind == types.Invalid || t.Kind == types.Pointer && t.Elem.Node() != nil:
		return t
	case t.Node() != nil:
		if !r.has(dialect.ImplicitOperators) {
			r.Error(x, "type-mismatch", "`traverse` needs a pointer to a node").Hint("put `&&` before it")
		}
		return r.imply(x, syntax.AddressOf, addressType(t))
	default:
		r.Error(x, "type-mismatch", "`traverse` needs a pointer to recursive data, not %s", r.spell(t))
		return invalid
	}
}

func (r *resolver) recurse(s *syntax.Recurse) {
	if s.Level < 0 || s.Level >= len(r.traversals) {
		r.Error(s, "misplaced", "there is no enclosing `traverse` block for this to run again").
			Hint("a block starts with `traverse name in root do`; `traverse/1` needs two of them, one inside the other")
		r.convert(s.Arg, invalid, "")
		r.constructWith(&construction{failed: true}, s.Ctor)
		return
	}
	t := r.traversals[len(r.traversals)-1-s.Level]
	r.info.Targets[s] = t.stmt
	if t.stmt.Root == nil {
		r.convert(s.Arg, intType, "the next count")
	} else if got := r.nodePointer(s.Arg); !types.Identical(got, t.step) {
		r.Error(s.Arg, "type-mismatch", "this traversal visits %s, not %s", r.spell(t.step.Elem), r.spell(got.Elem)).
			Note(t.stmt.Pos(), "it starts here").Hint("start another `traverse name in ... do` for the other type")
	}
	r.constructWith(&construction{params: t.params}, s.Ctor)
}
