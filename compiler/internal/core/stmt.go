package core

import (
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
	"github.com/ceutui/ceutui/compiler/source"
)

// Sequence and control.
type (
	// Block is a sequence of statements with its own scope.
	Block struct {
		Origin
		Stmts []Stmt
		Close source.Pos

		// Rest says that it holds the remainder of the block around it, and so lasts as long.
		Rest bool
	}

	// If has a nil Else when there is none.
	If struct {
		Origin
		Cond       syntax.Expr
		Then, Else *Block
	}

	// Loop repeats Body; all else is optional. Var counts up to Range, or visits the pool Range.
	// Locals are variables that keep their values from round to round. With a Span there is no Var.
	Loop struct {
		Origin
		Var        *types.Symbol
		Locals     []*types.Symbol
		Range, Max syntax.Expr
		Span       *Span
		Body       *Block
	}

	// Valued runs Body, which a Jump leaves with the value for Target, if there is one.
	Valued struct {
		Origin
		Target syntax.Expr
		Force  bool
		Body   Stmt

		Optional bool // Body may set Target by other means, and so need not jump
	}

	// Jump leaves To: a Loop, or its round; or, with an optional Value, a Valued, a Traverse's frame,
	// a Class, a Func, an Interrupt, or the Block of the whole program.
	Jump struct {
		Origin
		To    Stmt
		Round bool
		Value syntax.Expr
	}
)

// Computation.
type (
	// Assign stores a value, or binds an alias. With Force, assigning a vector's length may lengthen it.
	Assign struct {
		Origin
		Target, Value syntax.Expr
		Force         bool

		// Until is the block whose end unbinds a public alias of what ends with that block. The rule on scopes fills it in.
		Until *Block
	}

	// Call drops the value of a call.
	Call struct {
		Origin
		Call *syntax.Call
	}

	// Raw is a statement in C.
	Raw struct {
		Origin
		Code    string
		Inserts []syntax.Insert
	}

	// Lua has one more of Chunks than of Args, which stand between them.
	Lua struct {
		Origin
		Results
		Chunks []string
		Args   []syntax.Expr
		Raises *types.DataType // what an error throws; nil when it is a fault
	}

	// LuaState gives the Lua in Body, and in the codes that start there, a state of its own.
	LuaState struct {
		Origin
		Body *Block
	}
)

// Trails and events.
type (
	// Await waits for a Duration, an event, an organism or a node; for ever when Event is nil.
	Await struct {
		Origin
		Results
		Event, Until syntax.Expr

		// Eager says that it wakes even for an emit in the reaction that reached it.
		Eager bool

		// Call says that Event is a variable whose instance has just been started, and that nothing else can name.
		Call bool
	}

	// Emit sends an event or time, or makes an external call.
	Emit struct {
		Origin
		Results
		Event syntax.Expr
		Args  []syntax.Expr
		Rec   bool
	}

	// Par is a parallel composition.
	Par struct {
		Origin
		Kind     syntax.ParKind
		Branches []*Block

		// Watcher is the only statement of the first branch, when that is meant to have priority over the second.
		Watcher *Await
	}

	// Pause holds back the events and time of Body while Event says so.
	Pause struct {
		Origin
		Event syntax.Expr
		Body  *Block
	}

	// Finalize runs Stmt, which may be nil, and leaves Body for the end of Owner.
	Finalize struct {
		Origin
		Stmt  Stmt
		Call  *syntax.Call // in place of Stmt: the part of the next statement that it guards
		Body  *Block
		Owner *Block        // the rule on lifetimes fills it in
		Vars  []syntax.Expr // what the source says that it is for; they are not evaluated

		Lock *types.Symbol // an alias of the lock that Body releases, for the debugger
	}
)

// Organisms and frames.
type (
	// Spawn starts an organism in Pool or, when that is nil, in a pool of the running one.
	Spawn struct {
		Origin
		Results
		Class *types.Class
		Pool  syntax.Expr
		Outer syntax.Expr // as in Var
		Ctor  *Block
	}

	// Kill ends an organism, with an optional result.
	Kill struct {
		Origin
		Org, Value syntax.Expr
	}

	// Traverse runs Body in a frame, with Var at Root or, when that is nil, at 0.
	Traverse struct {
		Origin
		Results
		Var       *types.Symbol
		Root, Max syntax.Expr
		Params    []*Var
		Body      *Block
		Result    *types.Type // what a frame escapes with; nil for int
	}

	// Recurse runs another frame of To.
	Recurse struct {
		Origin
		Results
		To   *Traverse
		Arg  syntax.Expr
		Ctor *Block
	}
)

// What runs outside reactions.
type (
	// Async runs Body in slices between reactions.
	Async struct {
		Origin
		Vars []*syntax.Name
		Body *Block
	}

	// Thread runs Body in a thread.
	Thread struct {
		Origin
		Results
		Vars []*syntax.Name
		Body *Block
	}

	// Sync keeps reactions out while a thread runs Body.
	Sync struct {
		Origin
		Body *Block
	}

	// Interrupt attaches Body as a handler, until the end of its block.
	Interrupt struct {
		Origin
		Args []syntax.Expr
		Body *Block
	}

	// Atomic keeps handlers out while Body runs.
	Atomic struct {
		Origin
		Body *Block
	}
)

// IsDetached reports whether s is an Async or a Thread.
func IsDetached(s Stmt) bool {
	switch s.(type) {
	case *Async, *Thread:
		return true
	}
	return false
}
