package types

import "github.com/ceutui/ceutui/compiler/internal/syntax"

// Info is what the checker records beside a tree, which it leaves as parsed. On a tree with errors
// it has whatever could be worked out. Package desugar adds the expressions that it makes.
type Info struct {
	Main    *Class
	Classes []*Class    // classes and interfaces, in order of declaration, without Main
	Data    []*DataType // in order of declaration

	// Defs has each name that declares a symbol, and Uses each that refers to one, also after a dot.
	// `global:x` uses the main program's own x. The fields of natives are in neither.
	Defs, Uses map[*syntax.Name]*Symbol

	// TypeNames has the class or data that a written type starts with, and TagNames each name of a tag.
	TypeNames map[*syntax.Type]*Symbol
	TagNames  map[*syntax.Name]*Tag

	// Scopes has the scope of each Block, and that of the members of each ClassDecl.
	// Globals is around them all: types, external events and natives.
	Scopes  map[syntax.Stmt]*Scope
	Globals *Scope

	// Types has every expression that is a value. That of a name, a field, an Unwrap or a call is
	// the declared type, so it may be an Alias. `global` is a pointer to Main.
	// The address of a vector or an array is a pointer to its first element, unless it is
	// stored in a pointer to a whole vector, `T[]&&`.
	Types map[syntax.Expr]*Type

	// Implied has the operators that the dialect leaves unwritten around an expression, innermost first.
	Implied map[syntax.Expr][]Implied

	// Written has the type of each Cast and Sizeof.
	Written map[*syntax.Type]*Type

	// PlainTypes has the C types declared @plain, without their underscore.
	PlainTypes map[string]bool

	// Tags has each Field that names a tag: a test, `l.NIL`, or the way to a field, `l.CONS` in `l.CONS.head`.
	Tags map[*syntax.Field]*Tag

	// Constructors has each Call that builds data.
	Constructors map[*syntax.Call]Constructor

	// NativeValues has each Call that builds a value of a C type.
	NativeValues map[*syntax.Call]bool

	// Annotations has the calls of C that are annotated where they stand.
	Annotations map[*syntax.Call]string

	// Limits has the limit of each vector that is known only when its declaration runs. Its type has no Len.
	Limits map[*Symbol]syntax.Expr

	// Fills has the field that each argument after a class name sets.
	Fills map[syntax.Expr]*Symbol

	// Targets has what each jump and Recurse refers to. For Break and Continue that is a Loop or an Every;
	// for Escape an Assign, a Do, a Traverse, a ClassDecl or RequestDecl, or nil for the program; for Return
	// a FuncDecl, an Interrupt or a RequestDecl.
	Targets map[syntax.Stmt]syntax.Stmt

	// EndSignals has the event that ends a DoOrg, where that is not the end of the organism.
	EndSignals map[*syntax.DoOrg]*Symbol

	// Watchings is true for an Assign of a Watching that takes the value of the event.
	Watchings map[*syntax.Assign]bool

	// Escapes has each Return that stands for an Escape, and has the target of one.
	Escapes map[*syntax.Return]bool

	// Built has each Context that names the organism or frame under construction, `this` in a Ctor.
	// Any other `this` or `outer` is the enclosing organism, also inside a Traverse.
	Built map[*syntax.Context]bool

	// Invocations has each Call of a `/dynamic` code.
	Invocations map[*syntax.Call]Invocation

	generated map[*syntax.Name]*Symbol
}

// NewInfo returns an Info that knows nothing yet.
func NewInfo() *Info {
	return &Info{
		Main:         &Class{Name: "Main"},
		Defs:         map[*syntax.Name]*Symbol{},
		Uses:         map[*syntax.Name]*Symbol{},
		TypeNames:    map[*syntax.Type]*Symbol{},
		TagNames:     map[*syntax.Name]*Tag{},
		Scopes:       map[syntax.Stmt]*Scope{},
		Globals:      &Scope{},
		Types:        map[syntax.Expr]*Type{},
		Implied:      map[syntax.Expr][]Implied{},
		Written:      map[*syntax.Type]*Type{},
		PlainTypes:   map[string]bool{},
		Tags:         map[*syntax.Field]*Tag{},
		Constructors: map[*syntax.Call]Constructor{},
		NativeValues: map[*syntax.Call]bool{},
		Annotations:  map[*syntax.Call]string{},
		Limits:       map[*Symbol]syntax.Expr{},
		Fills:        map[syntax.Expr]*Symbol{},
		Targets:      map[syntax.Stmt]syntax.Stmt{},
		EndSignals:   map[*syntax.DoOrg]*Symbol{},
		Watchings:    map[*syntax.Assign]bool{},
		Escapes:      map[*syntax.Return]bool{},
		Built:        map[*syntax.Context]bool{},
		Invocations:  map[*syntax.Call]Invocation{},
		generated:    map[*syntax.Name]*Symbol{},
	}
}

// An Implied is an unwritten operator, with the type of its result.
type Implied struct {
	Op   syntax.UnaryOp
	Type *Type
}

// A Constructor is what a Call builds. Tag is nil for a record.
type Constructor struct {
	Data *DataType
	Tag  *Tag
}

// Fields lists what the arguments of the call fill.
func (c Constructor) Fields() []*Symbol {
	if c.Tag != nil {
		return c.Tag.Fields
	}
	return c.Data.Fields
}

// Symbol is what a name declares or refers to, or nil.
func (info *Info) Symbol(name *syntax.Name) *Symbol {
	if sym := info.Uses[name]; sym != nil {
		return sym
	}
	if sym := info.Defs[name]; sym != nil {
		return sym
	}
	return info.generated[name]
}

// Generate makes a name for sym that is not in the source, and so counts as no use of it.
func (info *Info) Generate(sym *Symbol, at syntax.At) *syntax.Name {
	name := &syntax.Name{ExprAt: syntax.ExprAt{At: at}, Text: sym.Name}
	info.generated[name] = sym
	if sym.Kind == VarSym || sym.Kind == PoolSym || sym.Type != nil && sym.Type.Named().Kind == Event {
		info.Types[name] = sym.Type
	}
	return name
}

// Meant is the type of e after the operators implied around it. It may be an Alias, and is never nil.
func (info *Info) Meant(e syntax.Expr) *Type {
	if steps := info.Implied[e]; len(steps) > 0 {
		return steps[len(steps)-1].Type
	}
	if t := info.Types[e]; t != nil {
		return t
	}
	return InvalidType
}
