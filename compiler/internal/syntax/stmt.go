package syntax

import "github.com/ceutui/ceutui/compiler/source"

type (
	// Block is a sequence of statements with its own scope. As a statement it is `do ... end`.
	Block struct {
		StmtAt
		Stmts []Stmt
		Close source.Pos // of the keyword after its last statement
	}

	// Assign is `Targets = Value`. Value is an Expr, or a Stmt that yields values: Await, Emit,
	// Request, Spawn, DoOrg, Traverse, Recurse, Thread, Lua, or one that `escape` leaves
	// (Block, If, Loop, Every, Par, Watching, Async).
	Assign struct {
		StmtAt
		Targets []Expr
		Force   bool // :=
		Value   Node
	}

	// CallStmt is a call whose value is dropped. `f() finalize with ... end` is a Finalize around it.
	CallStmt struct {
		StmtAt
		Call *Call
	}

	// Await waits for Event: a Duration, an event, an organism or a node of recursive data. Nil is FOREVER.
	Await struct {
		StmtAt
		Event Expr
		Until Expr
	}

	// Emit is `emit Event => Args`, where Event may be a Duration, or `call Event => Args`.
	Emit struct {
		StmtAt
		Call  bool
		Rec   bool // call/rec
		Event Expr
		Args  []Expr
	}

	// Request is `request Name => Args`.
	Request struct {
		StmtAt
		Name *Name
		Args []Expr
	}

	// If has a nil Else when none is written; `else/if` is an Else block that holds one If.
	If struct {
		StmtAt
		Cond       Expr
		Then, Else *Block
	}

	// Loop is `loop/Max Var in Range do Body end`; all but Body are optional. Range is a count or a pool.
	// Dialect 0.1 writes `loop Var, Range do`.
	Loop struct {
		StmtAt
		Max   Expr
		Cast  *Type // before Var, in older dialects
		Var   *Name
		Range Expr
		Body  *Block
	}

	// Every is `every Vars in Event do Body end`. It declares Vars, but dialect 0.9 assigns those that exist.
	// That also has `every Targets = Event`, which is a plain loop around an await.
	Every struct {
		StmtAt
		Vars    []*Name
		Targets []Expr
		Event   Expr
		Body    *Block
	}

	// Par is a parallel composition.
	Par struct {
		StmtAt
		Kind     ParKind
		Branches []*Block
	}

	// Watching is `watching Vars in Event do Body end`. Vars are declared before it.
	Watching struct {
		StmtAt
		Vars  []Expr
		Event Expr
		Body  *Block
	}

	// Pause is `pause/if Event do Body end`.
	Pause struct {
		StmtAt
		Event Expr
		Body  *Block
	}

	// Finalize runs Stmt, an optional Assign or CallStmt, and leaves Body for the end of a block.
	Finalize struct {
		StmtAt
		Stmt Stmt
		Body *Block

		Vars              []Expr // of `finalize (Vars) with`: what the statement lends or binds
		OnPause, OnResume *Block
	}

	// Escape leaves the nearest block that is assigned, or ends the frame, organism or program.
	Escape struct {
		StmtAt
		Value Expr // may be nil in the modern dialects
		Label *Name
	}

	// Return leaves a function; Value may be nil.
	Return struct {
		StmtAt
		Value Expr
	}

	// Break leaves the nearest loop, or the one whose variable is Label.
	Break struct {
		StmtAt
		Label *Name
	}

	// Continue starts the next round of the loop that Break would leave.
	Continue struct {
		StmtAt
		Label *Name
	}

	// Nothing is `nothing`, and also stands where the parser reported an error.
	Nothing struct{ StmtAt }

	// Spawn is `spawn Class(Args) in Pool with Ctor end`; all but Class are optional.
	Spawn struct {
		StmtAt
		Class *Name
		Made  *Call // `Class.Made` has a constructor function instead of Args
		Args  []Expr
		Pool  Expr
		Ctor  *Block
	}

	// SpawnBlock is `spawn do Body end`, which runs beside the rest of its block.
	SpawnBlock struct {
		StmtAt
		View *View
		Body *Block
	}

	// DoOrg is `do Class(Args) with Ctor end`.
	DoOrg struct {
		StmtAt
		Class *Name
		Made  *Call // as in Spawn
		Args  []Expr
		Ctor  *Block
	}

	// Kill is `kill Org => Value`; Value may be nil.
	Kill struct {
		StmtAt
		Org   Expr
		Value Expr
	}

	// Traverse is `traverse Var in Root with Params do Body end`.
	// Root is nil in the counting form, `in [Max]` or `in []`, where Var is an int that starts at 0.
	Traverse struct {
		StmtAt
		Var    *Name
		Root   Expr
		Max    Expr
		Params []*VarDecl
		Body   *Block
	}

	// Recurse is `traverse/Level Arg with Ctor end` inside a Traverse; Level 0 is the nearest.
	Recurse struct {
		StmtAt
		Level int
		Arg   Expr
		Ctor  *Block
	}

	// Async is `async (Vars) do Body end`.
	Async struct {
		StmtAt
		Vars []*Name
		Body *Block
	}

	// Thread is `async/thread (Vars) do Body end`.
	Thread struct {
		StmtAt
		Vars []*Name
		Body *Block
	}

	// Sync is `sync do Body end` in a thread.
	Sync struct {
		StmtAt
		Body *Block
	}

	// Interrupt is `interrupt [Args] do Body end`, or `async/isr [Args] (Vars) do Body end`.
	Interrupt struct {
		StmtAt
		Args []Expr
		Vars []*Name
		Body *Block
	}

	// Atomic is `atomic do Body end`.
	Atomic struct {
		StmtAt
		Body *Block
	}

	// Pre is `pre do Body end`.
	Pre struct {
		StmtAt
		Body *Block
	}

	// Lua is `[[ ... ]]`. Each `@expr` cuts the text, so there is one more of Chunks than of Args.
	Lua struct {
		StmtAt
		Chunks []string
		Args   []Expr
	}

	// RawStmt is C between braces, as a statement.
	RawStmt struct {
		StmtAt
		Code    string // up to the first of Inserts
		Inserts []Insert
	}
)

// A ParKind says when a parallel composition rejoins.
type ParKind uint8

// The compositions.
const (
	ParNever ParKind = iota // par
	ParAnd
	ParOr
)

func (k ParKind) String() string {
	return [...]string{ParNever: "par", ParAnd: "par/and", ParOr: "par/or"}[k]
}
