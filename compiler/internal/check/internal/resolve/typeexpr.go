package resolve

import (
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

var (
	invalid    = types.InvalidType
	nativeType = types.NativeType
	voidType   = types.VoidType
	boolType   = types.BoolType
	intType    = types.IntType
	stringType = pointerTo(types.Basic("char"))
)

func pointerTo(elem *types.Type) *types.Type { return types.Wrap(types.Pointer, elem) }

func orgOf(class *types.Class) *types.Type { return &types.Type{Kind: types.Org, Class: class} }

func (r *resolver) baseType(t *syntax.Type, pool bool) *types.Type {
	switch {
	case syntax.IsTypeWord(t.Name, dialect.Default):
		return types.Basic(t.Name)
	case isNative(t.Name):
		r.cTypes[t.Name] = true
		return &types.Type{Kind: types.Native, Name: t.Name[1:]}
	case r.typeNames[t.Name] != nil:
		r.info.TypeNames[t] = r.typeNames[t.Name]
		return r.typeNames[t.Name].Type
	case r.pointsAhead(t) != nil && !pool:
		class := r.pointsAhead(t)
		name := class.Decl.(*syntax.ClassDecl).Name
		r.info.TypeNames[t] = &types.Symbol{Kind: types.ClassSym, Name: name.Text, Pos: name.Pos(), Type: orgOf(class)}
		return orgOf(class)
	case r.has(dialect.BareCPointers) && strings.Contains(t.Name, "_") && len(t.Mods) > 0 && t.Mods[0].Kind == syntax.ModPointer:
		r.Warn(t, "undeclared", "there is no type named `%s`, so it is taken for one of C", t.Name).Hint("write `_%s`", t.Name)
		return &types.Type{Kind: types.Native, Name: t.Name}
	case t.Name == "":
		return invalid
	case r.has(dialect.BareCTypes) && r.mayBeCType(t.Name):
		return &types.Type{Kind: types.Native, Name: t.Name}
	}
	r.unknownType(t, t.Name)
	return invalid
}

// mayBeCType reports whether C may know a type that dialect 0.1 names without an underscore.
func (r *resolver) mayBeCType(name string) bool {
	return r.hasC || strings.HasSuffix(name, "_t") || slices.Contains([]string{"long", "short", "double", "unsigned", "FILE"}, name)
}

func (r *resolver) unknownType(at syntax.Node, name string) {
	r.Error(at, "undeclared", "there is no type named `%s`", name).
		Hint("declare a class, interface or data type before using it; a C type is written `_%s`", name).
		Suggest(name, func() []string { return append(keys(r.typeNames)(), syntax.TypeWords(dialect.Default)...) })
}

// mayFollow says which modifiers may come after each one.
var mayFollow = map[syntax.ModKind][]syntax.ModKind{
	syntax.ModPointer: {syntax.ModPointer, syntax.ModAlias, syntax.ModOption, syntax.ModVector},
	syntax.ModAlias:   {syntax.ModOption},
	syntax.ModOption:  {syntax.ModVector},
	syntax.ModVector:  {syntax.ModAlias, syntax.ModPointer},
}

var modifierNames = map[syntax.ModKind]string{
	syntax.ModPointer: "a pointer to", syntax.ModAlias: "an alias of", syntax.ModOption: "an option of", syntax.ModVector: "a vector of",
}

// typeOf resolves a written type. In a pool's declaration the dimension makes a Pool.
func (r *resolver) typeOf(written *syntax.Type, pool bool) *types.Type {
	if written == nil {
		return invalid
	}
	t := r.baseType(written, pool)
	inC := t.Kind == types.Native
	if pool && t.Node() != nil && r.has(dialect.PoolsOfPointers) && isPointersThenDimension(written) {
		return pointerTo(t)
	}
	for i := range written.Mods {
		if t.Kind == types.Invalid {
			break
		}
		mod := written.Mods[i]
		if i > 0 && (!slices.Contains(mayFollow[written.Mods[i-1].Kind], mod.Kind) || t.Kind == types.Option && t.IsReference()) {
			r.Error(written, "bad-type", "there cannot be %s %s", modifierNames[mod.Kind], r.spell(t))
			return invalid
		}
		switch mod.Kind {
		case syntax.ModPointer:
			if t.Kind == types.Pool || t.Kind == types.Vector && t.Elem.Node() != nil {
				t = t.Elem
			}
			t = pointerTo(t)
		case syntax.ModAlias:
			t = types.Wrap(types.Alias, t)
		case syntax.ModOption:
			t = types.Wrap(types.Option, t)
		case syntax.ModVector:
			if mod.Len == nil && !pool && r.isBuffer(written, t, inC, i == len(written.Mods)-1) {
				t = &types.Type{Kind: types.Pointer, Elem: t, Lasting: true}
			} else {
				t = r.sequence(written, t, mod, pool, inC)
			}
		}
	}
	return t
}

// sequence is the pool, array or vector that a dimension makes of elem.
func (r *resolver) sequence(at syntax.Node, elem *types.Type, mod syntax.Modifier, pool, inC bool) *types.Type {
	r.bound(mod.Len, "a size")
	t := &types.Type{Kind: types.Vector, Elem: elem, Len: mod.Len}
	switch {
	case pool && elem.Kind != types.Org && elem.Node() == nil:
		r.Error(at, "bad-pool", "a pool holds organisms or recursive data, not %s", r.spell(elem)).
			Hint("declare it with `var` to keep a number of values")
		return invalid
	case pool:
		t.Kind = types.Pool
	case inC || elem.Kind == types.Org || r.has(dialect.CArrays):
		t.Kind = types.Array
		mayBeEmpty := inC && r.has(dialect.EmptyArrays)
		if n, known := types.IntValue(t.Len); t.Len == nil || known && n == 0 && !mayBeEmpty {
			r.Error(at, "bad-size", "an array of %s needs a size above zero", r.spell(elem))
			return invalid
		}
	}
	return t
}

// bound checks an optional limit, which must be known when the program is compiled.
func (r *resolver) bound(x syntax.Expr, what string) {
	if x == nil || r.integer(x, what).Kind == types.Invalid {
		return
	}
	if !r.info.IsConstant(x) || !r.isLayoutConstant(x) {
		r.Error(x, "not-constant", "%s must be a constant", what).
			Hint("use a number, a macro or a C constant, or leave it out to have no limit")
	} else if n, known := types.IntValue(x); known && (n < 0 || n > maxBound) {
		r.Error(x, "bad-size", "%s must be from 0 to %d, not %d", what, maxBound, n)
	}
}

// isLayoutConstant rules out the constants that C cannot evaluate while it lays out the variables.
func (r *resolver) isLayoutConstant(e syntax.Expr) bool {
	ok := true
	syntax.Inspect(e, func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.Sizeof:
			ok = ok && (n.X == nil || r.info.IsConstant(n.X))
		case *syntax.Binary:
			divisor, known := types.IntValue(n.Y)
			ok = ok && (n.Op != "/" && n.Op != "%" || !known || divisor != 0)
		}
		return ok
	})
	return ok
}

const maxBound = 1<<31 - 1

// storable reports whether a variable may have type t, and says why not.
func (r *resolver) storable(at syntax.Node, t *types.Type) bool {
	switch t.Kind {
	case types.Option:
		if t.Elem.Kind != types.Org {
			return r.storable(at, t.Elem)
		}
		r.Error(at, "bad-type", "an option cannot hold an organism").Hint("hold a pointer: %s", r.spell(types.Wrap(types.Option, pointerTo(t.Elem))))
	case types.Vector, types.Array:
		return r.storable(at, t.Elem)
	case types.Void:
		r.Error(at, "bad-type", "`void` has no values to keep")
	case types.Native:
		decl := r.opaque[t.Name]
		if decl == nil {
			return true
		}
		r.Error(at, "bad-type", "%s is opaque, so only pointers to it can be kept", r.spell(t)).Note(decl.Pos(), "declared with size 0 here")
	case types.Data:
		if !t.Data.Recursive {
			return true
		}
		r.Error(at, "bad-type", "%s is recursive, so it must live in a pool", r.spell(t)).Hint("write `pool %s[] name`", t.Data.Name)
	default:
		return true
	}
	return false
}
