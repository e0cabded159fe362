package syntax

// The nodes that only the modern dialects have: 0.20 and later. They share the others.

// Declarations.
type (
	// CodeDecl is `code/await Name (Params) -> (Fields) -> Result throws Throws do Body end`, or a `code/tight`.
	// Params and Fields hold VarDecl and EventDecl. Result is nil for NEVER, and Body in a prototype.
	CodeDecl struct {
		StmtAt
		Awaits, Dynamic, Recursive bool

		Name           *Name
		Params, Fields []Stmt
		Result         *Type
		Throws         []*Type
		Body           *Block
	}

	// DataDef is `data Name as Value with Fields end`. Name has its dots, and Fields holds VarDecl and EventDecl.
	DataDef struct {
		StmtAt
		Name     *Name
		Abstract bool // `as nothing`
		Value    Expr
		Fields   []Stmt
	}

	// OutputDecl is an output with a body. One without is an EventDecl.
	OutputDecl struct {
		StmtAt
		Params []*Param
		Name   *Name
		Body   *Block
	}

	// NativeEnd is `native/end`, after which no C name can be declared.
	NativeEnd struct{ StmtAt }
)

// Statements.
type (
	// Do is `do/Label (View) Body end`; all but Body are optional. No `escape` matches the label `_`.
	Do struct {
		StmtAt
		Label *Name
		View  *View
		Body  *Block
	}

	// RangeLoop is `loop/Max Var in [From -> To], Step do Body end`, or `[To <- From]` when Down.
	// Var is a Name or a Blank. To is nil for `_`, and From too when there is no range.
	RangeLoop struct {
		StmtAt
		Max, Var, From, To, Step Expr
		Down                     bool
		SkipsFirst, SkipsLast    bool // the bracket at From, or at To, is open
		Body                     *Block
	}

	// PoolLoop is `loop/Max Vars in Pool do Body end`. Vars holds one Name or Blank, or any number in dialect 0.20.
	PoolLoop struct {
		StmtAt
		Max  Expr
		Vars []Expr
		Pool Expr
		Body *Block
	}

	// WatchAny is `watching Events do Body end`. Each is what an Await takes.
	WatchAny struct {
		StmtAt
		Events []Expr
		Body   *Block
	}

	// SpawnCode is `spawn Call in Pool`; Pool may be nil.
	SpawnCode struct {
		StmtAt
		Call *Call
		Pool Expr
	}

	// Lock is `lock Lock do Body end`.
	Lock struct {
		StmtAt
		Lock Expr
		Body *Block
	}

	// Throw is `throw Value`.
	Throw struct {
		StmtAt
		Value Expr
	}

	// Catch is `catch Targets do Body end`.
	Catch struct {
		StmtAt
		Targets []Expr
		Body    *Block
	}

	// LuaState is `lua[Size] do Body end`; Size may be nil.
	LuaState struct {
		StmtAt
		Size Expr
		Body *Block
	}
)

// Expressions.
type (
	// Blank is `_`: no value, or no place for one.
	Blank struct{ ExprAt }

	// Is is `X is Type`.
	Is struct {
		ExprAt
		X    Expr
		Type *Type
	}

	// PauseEvent is the `pause` or `resume` that a trail awaits.
	PauseEvent struct {
		ExprAt
		Resume bool
	}

	// LuaValue is Lua as a part of a concatenation.
	LuaValue struct {
		ExprAt
		Lua *Lua
	}
)

// A View lists the only outer names that a block sees.
type View struct{ Names []*Name }

// An Insert is an `@X` in C, with the C that follows it.
type Insert struct {
	X     Expr
	After string
}

// Inserted lists the expressions of inserts.
func Inserted(inserts []Insert) []Expr {
	list := make([]Expr, len(inserts))
	for i, insert := range inserts {
		list[i] = insert.X
	}
	return list
}

// IsBlank reports whether n is `_`.
func IsBlank(n Node) bool {
	_, ok := n.(*Blank)
	return ok
}

func (v inspector) view(view *View) {
	if view != nil {
		each(v, view.Names)
	}
}

func (v inspector) belowModern(s Stmt) {
	switch s := s.(type) {
	case *CodeDecl:
		optional(v, s.Name)
		each(v, s.Params)
		each(v, s.Fields)
		optional(v, s.Result)
		each(v, s.Throws)
		optional(v, s.Body)
	case *DataDef:
		optional(v, s.Name)
		v.node(s.Value)
		each(v, s.Fields)
	case *OutputDecl:
		each(v, s.Params)
		optional(v, s.Name)
		optional(v, s.Body)
	case *Do:
		optional(v, s.Label)
		v.view(s.View)
		optional(v, s.Body)
	case *RangeLoop:
		left, right := s.From, s.To
		if s.Down {
			left, right = right, left
		}
		each(v, []Expr{s.Max, s.Var, left, right, s.Step})
		optional(v, s.Body)
	case *PoolLoop:
		v.node(s.Max)
		each(v, s.Vars)
		v.node(s.Pool)
		optional(v, s.Body)
	case *WatchAny:
		each(v, s.Events)
		optional(v, s.Body)
	case *SpawnCode:
		optional(v, s.Call)
		v.node(s.Pool)
	case *Lock:
		v.node(s.Lock)
		optional(v, s.Body)
	case *Throw:
		v.node(s.Value)
	case *Catch:
		each(v, s.Targets)
		optional(v, s.Body)
	case *LuaState:
		v.node(s.Size)
		optional(v, s.Body)
	case *NativeEnd:
	default:
		panic(Unexpected(s))
	}
}
