package syntax

import "github.com/ceutui/ceutui/compiler/source"

// Declarations are statements. One that lists several names becomes one node for each.
type (
	// VarDecl is `var Type Name` or `pool Type Name`.
	VarDecl struct {
		StmtAt
		Pool bool
		Type *Type
		Name *Name
		Ctor *Block  // `with ... end` of an organism
		Init *Assign // its one target is a use of Name

		// Made is the `f(...)` of `= Class.f(...)`, which builds an organism.
		Class *Name
		Made  *Call

		Section Direction // of a field: Output under `output:`, Input under `input:`, else Internal

		Dynamic bool   // of a parameter that a call is dispatched on
		Holding string // "hold" or "nohold", when one is written
	}

	// EventDecl declares an event. Types is empty for void.
	EventDecl struct {
		StmtAt
		Dir   Direction
		Types []*Type
		Name  *Name
		Init  *Assign // binds an alias or, in dialect 0.1, sets the value that the event holds

		Alias, Optional bool // `event&`, and `event&?`
	}

	// NativeDecl is `native @pure _f()`, `native _t = 4`, or `pure _f` and `constant _c` in dialect 0.1.
	NativeDecl struct {
		StmtAt
		Annotation string // "", "const", "pure", "nohold" or "plain"
		Name       *Name
		Func       bool
		Size       Expr // of a type
	}

	// NativeBlock is `native do ... end`. `##` directives are already `#` in Code, which starts on the line of CodePos.
	NativeBlock struct {
		StmtAt
		Pre     bool
		Code    string
		CodePos source.Pos
	}

	// SafeDecl is `@safe Name with Others`, or `deterministic` in dialect 0.1.
	SafeDecl struct {
		StmtAt
		Name   *Name
		Others []*Name
	}

	// ClassDecl is a class, or an interface when Body is nil.
	// Members holds VarDecl, EventDecl, FuncDecl and Implements.
	ClassDecl struct {
		StmtAt
		Name    *Name
		Members []Stmt
		Body    *Block
	}

	// Implements is `interface Name;` among members.
	Implements struct {
		StmtAt
		Name *Name
	}

	// DataDecl is a record, with Fields, or a union, with Tags.
	DataDecl struct {
		StmtAt
		Name   *Name
		Fields []*VarDecl
		Tags   []*TagDecl
	}

	// TagDecl is one case of a union.
	TagDecl struct {
		At
		Name   *Name
		Fields []*VarDecl
	}

	// FuncDecl is a function; Body is nil in a prototype. Dir is Input or Output for an
	// external call, `input (int a)=>int F do ... end`. Params is empty for (void).
	FuncDecl struct {
		StmtAt
		Dir    Direction
		Rec    bool
		Params []*Param
		Result *Type
		Name   *Name
		Body   *Block
	}

	// Param is a parameter; Name may be nil in a prototype.
	Param struct {
		At
		Hold bool
		Type *Type
		Name *Name
	}

	// RequestDecl is `input/output [Max] (Params)=>Result Name do Body end`, with Dir Input,
	// or `output/input ...`, with Dir Output.
	RequestDecl struct {
		StmtAt
		Dir    Direction
		Max    Expr
		Params []*Param
		Result *Type
		Name   *Name
		Body   *Block
	}
)

// A Direction says which side of the program an event comes from.
type Direction uint8

// The directions.
const (
	Internal Direction = iota
	Input
	Output
)
