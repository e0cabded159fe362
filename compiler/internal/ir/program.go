// Package ir is the form that every dialect lowers to: units of code with memory, trails,
// gates, emits and abortion. It knows nothing of classes, interfaces or any spelling.
//
// A unit's instance has an array of slots, in lexical order, one for each trail that can be
// alive at once. A waiting trail is only the number of its open gate in its slot, so there are
// no stacks, and aborting trails is clearing a range of slots. Whatever must be undone when
// a block ends (a finalizer, an organism, a pool) holds a gate too, whose Release undoes it.
package ir

import (
	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/source"
)

// A Program is ready to become C. The ID of anything in it is its index here.
type Program struct {
	Units   []*Unit // the main program first
	Events  []*Event
	Funcs   []*Func
	Sites   []*Site
	Trails  []*Trail
	Vars    []*Var
	Data    []*Type // records, unions and options, which C must define
	Globals []*Temp
	Macros  []*Macro
	Natives []Native
	Raw     []string // its C between braces
	Names   []string // the C names that it uses, sorted

	Start *Event // sent right after boot
	Uses  Features
}

// Features are what a program needs of the runtime that its gates do not show.
type Features struct {
	Queue       bool // joins and emits wait their turn in a priority queue
	Shifts      bool // a trail awaits `pause` or `resume`
	Modern      bool // C knows the names that Céu 0.20 brought
	EventHooks  bool // C may also take outputs through ceu_out_event and ceu_out_event_X
	Heap        bool
	Vectors     bool
	Rings       bool
	Spans       bool // a loop checks its variable for overflow
	CValues     bool // it builds a value of a C type
	Pools       bool
	Lua         bool
	CallsC      bool
	Ordering    bool // some operand is saved ahead of later ones
	Results     bool // someone reads the result of an organism
	UnitIDs     bool // someone asks which unit an instance is of
	Liveness    bool // someone asks whether an instance is alive
	NodeWatches bool
	LateNotices bool // something may die where no trail can suspend to tell its watchers
	Posts       bool // an interrupt handler emits an input
	PostedTime  bool // or time
	LateSlots   bool // the room of an organism that ends comes free only after the reaction
	AsyncTime   bool // an async emits time
	Backwards   bool // an abortion goes from the last slot to the first
	Overtaking  bool // a finalizer runs other trails, which may abort what is being aborted
	Throws      bool
	Cursors     bool // a pool may change under a loop over it
	PoolLimits  bool // the limit of a pool is computed
}

// A Macro computes an operation with its operands in order.
type Macro struct {
	Name   string
	Params []Expr
	Saves  []Expr // declarations, which come first
	Body   Expr
	Unless string // if this callee is a macro itself, Name is only another name for it
}

// Native is the program's own C.
type Native struct {
	Pre  bool
	Code string
	Pos  source.Pos
}

// A Unit is code with memory and trails of its own.
type Unit struct {
	ID      int
	Kind    debuginfo.UnitKind
	Name    string
	Type    *Type
	Pos     source.Pos
	Memory  *Memory
	Slots   int
	Gates   []*Gate
	Members []*Var

	// Result is what an instance ends with. An organism keeps one that is no int in ResultVar.
	Result    *Type
	ResultVar *Var

	// Outer is the unit whose variables its code can name, besides the main program's, or nil.
	// OuterVar points to that instance.
	Outer    *Unit
	OuterVar *Var

	Init []Op // runs before its creator sets its fields
	Body []Op

	Watched bool   // someone may await the end of an instance, or hold an option pointer to one
	Weak    []*Var // option pointers to organisms, and vectors of them; they share no memory
	Lent    []*Var // optional aliases that may name a variable of an instance that Lends; nor do they

	Frame *Frame
	Code  *Code
}

// A Code is what makes a unit a `code/await`.
type Code struct {
	Params int
	Lends  bool // its end empties the aliases of its variables

	// State, if anyone asks, is 0 while an instance runs and Ended once it has a result.
	// While the trail at Callers[i] awaits it, or that gate holds it for an alias, it is FirstCaller+i.
	State   *Var
	Callers []*Gate

	// Shared says that an instance may be watched from outside the one that holds it.
	Shared bool
}

// Values of Code.State.
const (
	Ended = iota + 1
	FirstCaller
)

// A Frame is what makes a unit the body of a traverse.
type Frame struct {
	Callers []*Unit

	// Pointers to the caller, and to the caller's record of the call.
	CallerVar, CallVar *Var

	Node *Var
}

// Memory is variables that are alive together, and the parts nested in their scope.
// The parts share their bytes unless they run in parallel.
type Memory struct {
	Vars     []*Var
	Parts    []*Memory
	Parallel bool
}

// A Var is part of a unit's memory, or of a function's frame.
type Var struct {
	ID        int
	Name      string
	C         string
	Type      *Type
	Pos       source.Pos
	Unit      *Unit
	Func      *Func
	Prev      *Var // in scope before it
	Hidden    bool
	DebugOnly bool
}

// A Gate is a place where a trail can stand between statements.
type Gate struct {
	Kind  debuginfo.GateKind
	Unit  *Unit
	Slot  int
	Site  *Site
	Label string
	Pause *Gate // the innermost pause around it

	Event *Event
	Owner *Var // who must own Event; nil for the instance itself

	// Var is the deadline, watch, thread, call record, pause flag, organism or pool.
	Var  *Var
	Node bool // it watches a node, not an organism

	// Result takes ResultFrom, the result of a watched organism, when that ends.
	Result     *Var
	ResultFrom Expr

	// Callee holds the instance that it awaits, whose end resumes it directly.
	Callee *Var

	// Call says that its own statement has started what it awaits, which may be on the heap.
	Call bool

	// Lock is an alias of the lock that it holds or waits for.
	Lock *Var

	// Depth tells which emit has marked it, where another may come before its turn.
	Depth *Var

	// Takes says whether a `catch` takes the exception that Thrown points to.
	Takes Expr

	// Eager says that it wakes even for an emit in the reaction that opened it or,
	// of a timer, that it cannot be due in the reaction that opened it.
	Eager bool

	Release []Op    // runs when it is aborted
	Owns    []*Unit // the units whose instances Release ends
	Nodes   bool    // Release frees nodes
}

// An Event is an input, an output or an internal event.
type Event struct {
	ID   int
	Name string
	Dir  debuginfo.Direction
	Pos  source.Pos
	Args *Type // nil for void
	Call bool  // an output that is a call

	Answered bool // an output whose emit is assigned
	Posted   bool // an input that an interrupt handler emits

	// Owned says that each of several instances has an event of its own under this name.
	Owned bool
	Home  *Unit // the unit of those instances; nil when they can be of several

	// Via is the event whose walk wakes those who await this one, if that is another. Events that
	// aliases can name share one for each type, and their owner is the address of the event itself.
	Via *Event

	Thrown bool // it is the exception of a `throw`, or what a `catch` awaits
	Shift  Shift
}

// A Shift is the change of a pause/if that an event stands for. Only the trails inside that one hear it.
type Shift uint8

// The shifts.
const (
	NoShift Shift = iota
	Resumes
	Pauses
)

// Walked is the event under which e is awaited and emitted.
func (e *Event) Walked() *Event {
	if e.Via != nil {
		return e.Via
	}
	return e
}

// A Site is a statement, or another place that records and faults can name.
type Site struct {
	ID    int
	Pos   source.Pos
	Kind  string
	Unit  *Unit
	Func  *Func
	Trail *Trail
	Scope *Var

	Step     bool // the debugger can stop at it
	CallsC   bool // C may store something behind the program's back
	MayCrash bool
}

// A Trail is one branch of a parallel composition.
type Trail struct {
	ID     int
	Parent *Trail
	Site   *Site
	Branch int
	Pos    source.Pos
}

// A Func is code that runs to its end without suspending.
type Func struct {
	ID     int
	Name   string
	C      string
	Pos    source.Pos
	Unit   *Unit // whose instance is its first parameter, unless that is the main program
	Params []*Temp
	Result *Type
	Frame  *Memory
	Body   []Op

	// Code says that it is a `code/tight`, which keeps its arguments in Named.
	Code  bool
	Named []*Var

	// Traced is false for what runs outside reactions, and for glue.
	Traced bool
}

// FrameName names the struct of the variables of fn.
func (fn *Func) FrameName() string { return fn.C + "__locals" }

// Hook names the macro that hands an output to whoever takes it.
func (e *Event) Hook() string { return "ceu_send_" + e.Name }
