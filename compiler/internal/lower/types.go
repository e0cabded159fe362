package lower

import (
	"slices"
	"strconv"
	"strings"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
)

// A typeTable holds the types that C must see only once.
type typeTable struct {
	data    map[*types.DataType]*ir.Type
	structs map[string]*ir.Type // options and tuples, by C name
	scalars map[string]*ir.Type
	faces   map[*types.Class]*ir.Type

	valueMakers map[string]bool // the macros that build values of C types
}

func newTypeTable() typeTable {
	return typeTable{
		data: map[*types.DataType]*ir.Type{}, structs: map[string]*ir.Type{},
		scalars: map[string]*ir.Type{}, faces: map[*types.Class]*ir.Type{}, valueMakers: map[string]bool{},
	}
}

// The runtime's own types.
var (
	voidType   = &ir.Type{Kind: debuginfo.Void, Name: "void", C: "void"}
	boolType   = &ir.Type{Kind: debuginfo.Bool, Name: "bool", C: "uint8_t"} // it keeps any byte, as programs expect
	intType    = &ir.Type{Kind: debuginfo.Signed, Name: "int", C: "int"}
	byteType   = &ir.Type{Kind: debuginfo.Unsigned, Name: "u8", C: "uint8_t"}
	timeType   = runtimeType("ceu_time")
	watchType  = runtimeType("ceu_watch")
	anyPointer = pointerTo(voidType)
	orgPointer = runtimeType("ceu_org *")
	threadType = runtimeType("ceu_thread *")
)

func runtimeType(c string) *ir.Type { return &ir.Type{Kind: debuginfo.Native, Name: c, C: c} }

// ceuInt is Céu's int, for values that no expression stands for.
var ceuInt = &types.Type{Kind: types.Int, Name: "int"}

var numbers = map[string]struct {
	kind debuginfo.TypeKind
	c    string
}{
	"int": {debuginfo.Signed, "int"}, "uint": {debuginfo.Unsigned, "unsigned"}, "char": {debuginfo.Char, "char"},
	"byte": {debuginfo.Unsigned, "uint8_t"}, "word": {debuginfo.Unsigned, "uint16_t"},
	"u8": {debuginfo.Unsigned, "uint8_t"}, "s8": {debuginfo.Signed, "int8_t"},
	"u16": {debuginfo.Unsigned, "uint16_t"}, "s16": {debuginfo.Signed, "int16_t"},
	"u32": {debuginfo.Unsigned, "uint32_t"}, "s32": {debuginfo.Signed, "int32_t"},
	"u64": {debuginfo.Unsigned, "uint64_t"}, "s64": {debuginfo.Signed, "int64_t"},
	"usize": {debuginfo.Unsigned, "size_t"}, "ssize": {debuginfo.Signed, "ptrdiff_t"},
	"float": {debuginfo.Float, "float"}, "f32": {debuginfo.Float, "float"}, "f64": {debuginfo.Float, "double"},
}

var narrowed = map[string]string{"int": "int16_t", "uint": "uint16_t", "ssize": "int16_t", "usize": "uint16_t"}

func pointerTo(elem *ir.Type) *ir.Type {
	if elem.Kind == debuginfo.Array {
		return pointerTo(elem.Elem)
	}
	return &ir.Type{Kind: debuginfo.Pointer, Name: elem.Name + "&&", C: ir.PointerTo(elem.C), Elem: elem}
}

func isNode(t *types.Type) bool { return t.Kind == types.Data && t.Data.Recursive }

func isTree(t *types.Type) bool { return t.Kind == types.Pool && t.Elem.Kind == types.Data }

// isNullable reports whether t is an option that is only a pointer.
func isNullable(t *types.Type) bool {
	return t.IsWeak() || t.Kind == types.Option && t.Elem.Kind == types.Alias && !isTree(t.Elem.Elem)
}

// typ is the type of a variable that holds a t.
func (l *lowerer) typ(t *types.Type) *ir.Type {
	switch t.Kind {
	case types.Bool:
		return boolType
	case types.Int, types.Float, types.Native:
		return l.scalar(t)
	case types.Null:
		return anyPointer
	case types.Pointer, types.Alias:
		if l.isDoubtful(t) {
			return l.doubtfulType(t)
		}
		return l.reference(t)
	case types.Option:
		return l.option(t)
	case types.Vector:
		l.program.Uses.Vectors = true
		return l.collection(debuginfo.Vector, "ceu_vector", t)
	case types.Array:
		return l.collection(debuginfo.Array, "", t)
	case types.Pool:
		if isTree(t) {
			return l.collection(debuginfo.Tree, "ceu_tree", t)
		}
		l.program.Uses.Pools = true
		return l.collection(debuginfo.Pool, "ceu_pool", t)
	case types.Event:
		return ir.EventType
	case types.Org:
		return l.orgType(t.Class)
	case types.Data:
		data := l.dataType(t.Data)
		if data.Recursive {
			return &ir.Type{Kind: debuginfo.Node, Name: data.Name, C: "ceu_node *", Elem: data}
		}
		return data
	}
	return voidType
}

func (l *lowerer) scalar(t *types.Type) *ir.Type {
	made := &ir.Type{Kind: numbers[t.Name].kind, Name: t.Name, C: numbers[t.Name].c}
	switch {
	case t.Kind == types.Native && t.Name == "void":
		return voidType
	case t.Kind == types.Native && t.Name == "":
		return intType
	case t.Kind == types.Native:
		l.names[t.Name] = true
		made = &ir.Type{Kind: debuginfo.Native, Name: "_" + t.Name, C: t.Name}
	case l.options.Int16 && narrowed[t.Name] != "":
		made.C = narrowed[t.Name]
	}
	if l.scalars[made.Name] == nil {
		l.scalars[made.Name] = made
	}
	return l.scalars[made.Name]
}

func (l *lowerer) reference(t *types.Type) *ir.Type {
	elem := l.typ(t.Elem)
	switch {
	case isNode(t.Elem):
		elem.Borrowed = true
		return elem
	case isTree(t.Elem) && t.Kind == types.Pointer:
		elem.Elem.Borrowed = true
		return elem.Elem
	case isTree(t.Elem):
		return &ir.Type{Kind: debuginfo.Subtree, Name: elem.Name + "&", C: "ceu_subtree", Elem: elem.Elem}
	}
	pointer := pointerTo(elem)
	if t.Kind == types.Alias {
		pointer.Kind, pointer.Name, pointer.Elem = debuginfo.Alias, elem.Name+"&", elem
	}
	return pointer
}

func (l *lowerer) option(t *types.Type) *ir.Type {
	elem := l.typ(t.Elem)
	if l.isDoubtful(t.Elem) {
		return elem
	}
	option := &ir.Type{Kind: debuginfo.Option, Name: elem.Name + "?", C: elem.C, Elem: elem}
	if option.IsWeak() {
		l.watch(elem.Elem.Units)
	}
	if isNullable(t) {
		return option
	}
	option.C = "ceu_option_" + mangle(elem.C)
	option.Fields = []*ir.Field{{Name: "set", C: "set", Type: boolType}, {Name: "value", C: "value", Type: elem}}
	return l.intern(option)
}

// watch notes that the death of these units' instances can be seen.
func (l *lowerer) watch(units []*ir.Unit) {
	l.program.Uses.Liveness = true
	for _, u := range units {
		u.Watched = true
	}
}

func (l *lowerer) intern(t *ir.Type) *ir.Type {
	if l.structs[t.C] == nil {
		l.structs[t.C] = t
		l.program.Data = append(l.program.Data, t)
	}
	return l.structs[t.C]
}

var mangler = strings.NewReplacer(" ", "", "*", "_")

func mangle(c string) string { return mangler.Replace(c) }

func (l *lowerer) collection(kind debuginfo.TypeKind, head string, t *types.Type) *ir.Type {
	made := &ir.Type{Kind: kind, C: head, Elem: l.typ(t.Elem)}
	bound := ""
	if t.Len != nil {
		made.Len, bound = l.constant(t.Len), syntax.Describe(t.Len)
	}
	if t.Ring {
		made.Ring, l.program.Uses.Rings, bound = true, true, bound+"*"
	}
	if kind == debuginfo.Pool && t.Elem.IsInstance() {
		made.Elem = l.withGuests(t.Elem.Class)
	}
	made.Name = made.Elem.Name + "[" + bound + "]"
	return made
}

func (l *lowerer) orgType(class *types.Class) *ir.Type {
	if !class.Interface {
		return l.units[class].Type
	}
	if l.faces[class] == nil {
		face := &ir.Type{Kind: debuginfo.Org, Name: class.Name, C: "ceu_org"}
		for _, c := range class.Implementers {
			face.Units = append(face.Units, l.units[c])
		}
		l.faces[class], l.program.Uses.UnitIDs = face, true
	}
	return l.faces[class]
}

func (l *lowerer) dataType(d *types.DataType) *ir.Type {
	if t := l.data[d]; t != nil {
		return t
	}
	if d.InHierarchy() {
		l.declareHierarchy(d.Root())
	} else {
		l.declareData(d)
		l.completeData(d)
	}
	return l.data[d]
}

func (l *lowerer) declareData(d *types.DataType) *ir.Type {
	l.data[d] = l.intern(&ir.Type{Kind: debuginfo.Record, Name: d.Name, C: l.typeName(d.Name), Recursive: d.Recursive})
	return l.data[d]
}

func (l *lowerer) completeData(d *types.DataType) {
	t := l.data[d]
	t.Fields = l.fields(d.Fields)
	for i, field := range d.Fields {
		t.Fields[i].Blank = d.Defaults != nil && isFilledLater(field)
		l.program.Uses.Heap = l.program.Uses.Heap || field.Type.Kind == types.Vector && field.Type.Len == nil
	}
	for _, tag := range d.Tags {
		t.Kind = debuginfo.Union
		t.Tags = append(t.Tags, &ir.Tag{Name: tag.Name, C: tagName(tag), Fields: l.fields(tag.Fields)})
	}
	t.WeakFields = slices.ContainsFunc(t.AllFields(), func(f *ir.Field) bool { return f.Type.HoldsWeak() })
}

// typeName is a C name for a class or data type that nothing else has.
func (l *lowerer) typeName(name string) string {
	c := "ceu_" + ir.Identifier(name)
	if l.structs[c] != nil {
		c = l.unique(c + "_")
	}
	return c
}

// The trailing underscore keeps a tag clear of macros such as HIGH and EOF.
func tagName(tag *types.Tag) string { return tag.Name + "_" }

// takenInC are the names that Céu allows and C, C++ or their headers do not.
var takenInC = strings.Fields(`alignas alignof asm auto bitand bitor case catch compl const constexpr decltype default delete
	double enum errno explicit export extern for friend goto i386 inline linux long mutable namespace noexcept not_eq nullptr
	operator or_eq and_eq private protected public register restrict short signed static stderr stdin stdout struct switch template
	throw try typedef typeid typename typeof union unix unsigned using virtual volatile while xor xor_eq`)

// fieldName keeps the name where it can, since the program's own C may select the field.
func fieldName(field *types.Symbol) string {
	if slices.Contains(takenInC, field.Name) {
		return field.Name + "_"
	}
	return ir.Identifier(field.Name)
}

func (l *lowerer) fields(symbols []*types.Symbol) []*ir.Field {
	var fields []*ir.Field
	for _, s := range symbols {
		fields = append(fields, &ir.Field{Name: s.Name, C: fieldName(s), Type: l.typ(s.Type), Pos: s.Pos})
	}
	return fields
}

// carried is how an event or a call carries a t: a vector or an array goes by reference.
func carried(t *types.Type) *types.Type {
	if t.Kind == types.Vector || t.Kind == types.Array {
		return &types.Type{Kind: types.Alias, Elem: t}
	}
	return t
}

// tuple is the struct of an event's values, under the name that hooks written in C expect.
func (l *lowerer) tuple(params []*types.Type) *ir.Type {
	if len(params) == 0 {
		return nil
	}
	t := &ir.Type{Kind: debuginfo.Record, C: "tceu"}
	var names []string
	for i, p := range params {
		field := &ir.Field{Name: strconv.Itoa(i + 1), C: tupleField(i), Type: l.typ(carried(p))}
		t.Fields = append(t.Fields, field)
		t.C += "__" + hookName(field.Type)
		names = append(names, field.Type.Name)
	}
	t.Name = "(" + strings.Join(names, ", ") + ")"
	return l.intern(t)
}

func tupleField(i int) string { return "_" + strconv.Itoa(i+1) }

func hookName(t *ir.Type) string {
	if t.Kind == debuginfo.Pointer {
		return hookName(t.Elem) + "_"
	}
	if _, number := numbers[t.Name]; number || t == boolType {
		return t.Name
	}
	return mangle(t.C)
}
