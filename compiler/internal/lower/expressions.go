package lower

import (
	"strings"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

var unknownType = &types.Type{Kind: types.Native}

func (l *lowerer) typeOf(e syntax.Expr) *types.Type {
	if t := l.info.Types[e]; t != nil {
		return t
	}
	if symbol := l.symbolOf(e); symbol != nil && symbol.Type != nil {
		return symbol.Type
	}
	return unknownType
}

// constant lowers a length or a bound, which belongs to no statement.
func (l *lowerer) constant(e syntax.Expr) ir.Expr {
	c := l.context
	c.site, c.inC = &ir.Site{}, false
	var x ir.Expr
	l.elsewhere(c, func() { x = l.value(e) })
	return x
}

// value is what e stands for: through an alias, the thing it names.
// An organism or a node is an lvalue here, to be selected from or to have its address taken.
func (l *lowerer) value(e syntax.Expr) ir.Expr {
	if x := l.order.found[e]; x != nil && !isCall(e) {
		return x
	}
	x, t := l.raw(e), l.typeOf(e)
	if u, ok := e.(*syntax.Unary); ok && u.Op == syntax.AliasOf {
		return x
	}
	x = l.unexpired(e, x)
	if t.Kind == types.Alias && !isTree(t.Elem) && t.Elem.Kind != types.Array {
		return ir.Deref(x)
	}
	if l.inC && l.isOwnedNative(e) {
		return l.exposed(x, t)
	}
	return x
}

// raw is e as it is stored: of an alias, the pointer.
func (l *lowerer) raw(e syntax.Expr) ir.Expr {
	switch e := e.(type) {
	case *syntax.Name:
		return l.name(e)
	case *syntax.Literal:
		if e.Kind == syntax.NullLit {
			return ir.Null
		}
		return ir.Text(e.Text)
	case *syntax.Context:
		return l.contextExpr(e)
	case *syntax.RawExpr:
		return l.rawExpr(e)
	case *syntax.Blank:
		return l.blank(l.typeOf(e))
	case *syntax.Unary:
		return l.unary(e)
	case *syntax.Binary:
		return l.binary(e)
	case *syntax.Field:
		return l.field(e)
	case *syntax.Index:
		return l.index(e)
	case *syntax.Call:
		if x := l.order.found[e]; x != nil {
			return x
		}
		return l.call(e)
	case *syntax.Cast:
		return l.cast(e)
	case *syntax.Is:
		return l.is(e)
	case *syntax.Sizeof:
		return l.sizeof(e)
	}
	panic(ir.Unknown("lowering", e, e.Pos()))
}

func (l *lowerer) name(n *syntax.Name) ir.Expr {
	symbol := l.info.Symbol(n)
	switch {
	case symbol == nil:
		return ir.Text(n.Text) // a macro of the program's C, in a length
	case symbol.Kind == types.NativeSym:
		c := strings.TrimPrefix(symbol.Name, "_")
		l.names[c] = true
		l.site.CallsC = l.site.CallsC || symbol.Annotation == "" // it may be a macro, or a C++ reference
		return ir.Text(c)
	case symbol.Kind == types.FuncSym:
		return ir.Text(l.funcOf(symbol).C)
	}
	return asStored(l.place(l.varOf(symbol)), symbol.Type)
}

// asStored turns a link into the node that it points to.
func asStored(place ir.Expr, t *types.Type) ir.Expr {
	if isNode(t) {
		return ir.Deref(place)
	}
	return place
}

func (l *lowerer) contextExpr(c *syntax.Context) ir.Expr {
	switch {
	case c.Kind == syntax.Global:
		return ir.Addr(ir.Self(l.program.Units[0]))
	case l.info.Built[c]:
		return l.built
	}
	return l.instance(l.class)
}

// isOwn reports whether f is `this.x`, `outer.x` or `global:x`, which mean the same as a bare name.
func (l *lowerer) isOwn(f *syntax.Field) bool {
	x := f.X
	if u, ok := x.(*syntax.Unary); ok && u.Op == syntax.Deref {
		x = u.X
	}
	c, ok := x.(*syntax.Context)
	return ok && !l.info.Built[c]
}

func (l *lowerer) field(f *syntax.Field) ir.Expr {
	if tag := l.info.Tags[f]; tag != nil {
		return l.tagTest(f.X, tag)
	}
	symbol := l.info.Symbol(f.Name)
	if symbol == nil {
		l.site.MayCrash = true
		return ir.Dot(l.value(f.X), l.nativeField(f.Name))
	}
	if view, ok := f.X.(*syntax.Field); ok && l.info.Tags[view] != nil {
		return asStored(ir.Dot(l.tagged(view), "as", tagName(l.info.Tags[view]), fieldName(symbol)), symbol.Type)
	}
	switch {
	case l.isOwn(f):
		return l.name(f.Name)
	case symbol.Type.Is(types.Vector, types.Array) && l.isTemporary(f.X) && l.dialect.Has(dialect.Modern): // its items need an address
		return head(ir.Dot(ir.Deref(l.dataPointer(f.X)), fieldName(symbol)), l.typ(symbol.Type))
	case l.typeOf(f.X).Value().Kind == types.Data:
		return asStored(head(ir.Dot(l.value(f.X), fieldName(symbol)), l.typ(symbol.Type)), symbol.Type)
	case symbol.Class != nil && symbol.Class.Interface:
		return asStored(l.interfaceField(symbol, ir.Addr(l.value(f.X))), symbol.Type)
	}
	v := l.varOf(symbol)
	return asStored(head(ir.Dot(l.value(f.X), v.C), v.Type), symbol.Type)
}

func (l *lowerer) index(e *syntax.Index) ir.Expr {
	t := l.typeOf(e.X).Value()
	if t.Kind == types.Pointer && t.Elem.Kind == types.Vector {
		return l.vectorItem(l.value(e.X), t.Elem, e)
	}
	if t.Kind == types.Vector {
		return l.vectorItem(ir.Addr(l.value(e.X)), t, e)
	}
	l.site.MayCrash = true
	return l.indexInOrder(e, l.followed(e.X), l.arrayIndex(e, t))
}

// followed is a pointer that is about to be followed. To C++ a string is constant, and to Céu it is not.
func (l *lowerer) followed(pointer syntax.Expr) ir.Expr {
	if isText(pointer) {
		return &ir.Cast{C: "char *", X: l.value(pointer)}
	}
	return l.value(pointer)
}

var prefixes = map[syntax.UnaryOp]string{syntax.Not: "!", syntax.Negate: "-", syntax.Plus: "+", syntax.Complement: "~"}

func (l *lowerer) unary(e *syntax.Unary) ir.Expr {
	switch e.Op {
	case syntax.Deref:
		l.site.MayCrash = true
		if t := l.typeOf(e.X).Value(); t.Kind == types.Pointer && t.Elem.Kind == types.Array {
			return l.value(e.X)
		}
		return ir.Deref(l.followed(e.X))
	case syntax.AddressOf:
		return l.addressOf(e)
	case syntax.AliasOf:
		return l.aliasOf(e.X)
	case syntax.Length, syntax.Capacity:
		return l.length(e)
	case syntax.IsSet:
		return l.isSet(e.X)
	case syntax.Unwrap:
		return l.unwrap(e.X)
	default:
		return l.narrow(e, &ir.Unary{Op: prefixes[e.Op], X: l.value(e.X)})
	}
}

func (l *lowerer) binary(e *syntax.Binary) ir.Expr {
	x, y := l.value(e.X), l.value(e.Y)
	left, right := l.typeOf(e.X).Value(), l.typeOf(e.Y).Value()
	switch e.Op {
	case "==", "!=", "<", "<=", ">", ">=":
		testsNull := (e.Op == "==" || e.Op == "!=") && (left.Kind == types.Null || right.Kind == types.Null)
		if isAddress(left) && isAddress(right) && !testsNull {
			x, y = &ir.Cast{C: "const void *", X: x}, &ir.Cast{C: "const void *", X: y}
		}
	case "/", "%":
		y = l.divisor(e, y)
	case ">>":
		if left.Kind == types.Native { // it may be a C++ stream
			y = l.lent(e.Y, y)
		}
	}
	x, y = l.narrowOperands(e, x, y)
	return l.narrow(e, l.binaryInOrder(e, x, y))
}

// divisor checks for zero, which not every processor traps. One with side effects is left to the trap.
func (l *lowerer) divisor(e *syntax.Binary, y ir.Expr) ir.Expr {
	if literal, ok := e.Y.(*syntax.Literal); ok && strings.Trim(literal.Text, "0xX") != "" {
		return y
	}
	if l.typeOf(e.X).Value().Kind != types.Int || l.typeOf(e.Y).Value().Kind != types.Int || l.site.Pos.File == nil || l.hasEffects(e.Y) {
		l.site.MayCrash = true
		return y
	}
	return ir.Apply("CEU_DIVISOR", y, l.here())
}

func isLiteral(e syntax.Expr) bool {
	_, ok := e.(*syntax.Literal)
	return ok
}

func (l *lowerer) call(c *syntax.Call) ir.Expr {
	if made, ok := l.info.Constructors[c]; ok {
		return l.makeData(made, c.Args)
	}
	symbol := l.symbolOf(c.Fn)
	if symbol != nil && symbol.Kind == types.FuncSym {
		if field, ok := c.Fn.(*syntax.Field); ok && !l.isOwn(field) {
			return l.callFunc(symbol, field.X, c.Args)
		}
		return l.callFunc(symbol, nil, c.Args)
	}
	l.site.MayCrash = true
	if copied := l.copyBuffer(c); copied != nil {
		return copied
	}
	if symbol == nil || symbol.Annotation != "pure" {
		l.callsC()
	}
	call, mayWrite := &ir.Call{Fn: l.forC(c.Fn)}, !l.takesValues(c)
	for _, arg := range c.Args {
		x := l.forC(arg)
		if mayWrite {
			l.callsC() // @pure is only the program's word
			x = l.asBool(arg, l.lent(arg, x))
		}
		call.Args = append(call.Args, asArgument(arg, x))
	}
	for _, variable := range l.lentTo(c) {
		l.noteWriteOf(variable)
	}
	if l.info.NativeValues[c] {
		call.Fn = l.valueMaker(c)
	}
	return l.callCInOrder(c, call)
}

// forC is e as C takes it: a vector is its items, and C may write to whatever is its own type.
func (l *lowerer) forC(e syntax.Expr) ir.Expr {
	outer := l.inC
	l.inC = true
	x := l.decayed(e)
	l.inC = outer
	return x
}

func (l *lowerer) decayed(e syntax.Expr) ir.Expr {
	switch t := l.typeOf(e).Value(); {
	case t.Kind == types.Vector:
		return l.vectorItems(l.vectorPointer(e), t)
	case t.Kind == types.Pointer && t.Elem.Kind == types.Vector && !l.dialect.Has(dialect.VectorsInC):
		return l.vectorItems(l.value(e), t.Elem)
	}
	return l.value(e)
}

func (l *lowerer) cast(e *syntax.Cast) ir.Expr {
	if x := l.castData(e); x != nil {
		return x
	}
	from, to := l.typeOf(e.X).Value(), l.info.Written[e.Type]
	x := l.decayed(e.X)
	switch {
	case to.Kind == types.Data:
		return x // C casts no struct
	case !to.PointsToOrg():
	case l.dialect.Has(dialect.CheckedCasts) && from.Kind != types.Int:
		x = l.checkedCast(x, to.Elem.Class)
	case from.PointsToOrg():
		x = l.asClass(x, from.Elem.Class, to.Elem.Class)
	}
	switch {
	case to.Kind == types.Bool && (isAddress(from) || from.Kind != types.Bool && l.dialect.Has(dialect.Modern)):
		x = ir.Not(ir.Not(x))
	case isAddress(from) && isInteger(to), isInteger(from) && to.Kind == types.Pointer:
		x = &ir.Cast{C: "intptr_t", X: x}
	}
	if to.Kind == types.Alias && to.Elem.Kind != types.Array {
		x = ir.Addr(x)
	}
	return &ir.Cast{C: l.typ(carried(to)).C, X: x}
}

func (l *lowerer) sizeof(e *syntax.Sizeof) ir.Expr {
	var size ir.Expr
	if e.X != nil && l.typeOf(e.X).Value().Kind == types.Void {
		size = ir.SizeOf(voidType)
	} else if e.X != nil {
		size = ir.Apply("sizeof", l.constant(e.X))
	} else {
		size = sizeOfType(l.typ(l.info.Written[e.Type]))
	}
	if l.dialect.Has(dialect.Modern) {
		return size
	}
	return &ir.Cast{C: "int", X: size}
}

// sizeOfType counts only the items of a bounded vector, as if it were an array.
func sizeOfType(t *ir.Type) ir.Expr {
	if t.Kind == debuginfo.Vector && t.Len != nil {
		return &ir.Binary{Op: "*", X: t.Len, Y: ir.SizeOf(t.Elem)}
	}
	return ir.SizeOf(t)
}
