// Package debuginfo describes a compiled program to the debugger: its statements, gates,
// variables and types, and where they are in memory.
//
// Things refer to each other by index into the slices of Program, with None for nothing.
// It is plain data, because recordings store it.
package debuginfo

// None is the index of nothing.
const None = -1

// A Ref is an index into the layout: the table of sizes and offsets that the target's
// C compiler computes and the running program reports. Entry 0 is always 0.
type Ref int

// A Program is everything that is known before it runs.
type Program struct {
	Build   string // 16 hex digits that identify the source and options
	Dialect string
	Files   []File // the main file first
	Sites   []Site
	Units   []Unit // the main program first
	Gates   []Gate
	Trails  []Trail
	Vars    []Var
	Types   []Type
	Events  []Event
	Funcs   []Func
	Runtime Runtime
	Numbers Numbers

	// SimulatesTime says that an async emits time. While one has work, the real clock does not count.
	SimulatesTime bool

	// The options that it takes to read Files again.
	IncludeDirs []string
	Defines     []string
}

// A File is a source file with its decoded text.
type File struct {
	Name string
	Path string // empty for a built-in include
	Text string
}

// A Pos is a place in Files.
type Pos struct{ File, Line, Col int }

// A Site is a statement, or another place that records can name.
type Site struct {
	Pos   Pos
	Kind  string // its keyword: "await", "emit", "par/or", "watching", "kill", "assign", "call", "end" ...
	Unit  int
	Func  int  // None outside a function
	Trail int  // None in the unit's first trail
	Scope int  // the last variable declared before it; Var.Prev leads to the others
	Step  bool // Statement records name it, so a breakpoint can stand there
}

// A UnitKind tells units apart.
type UnitKind uint8

// The kinds of unit.
const (
	MainUnit UnitKind = iota
	ClassUnit
	FrameUnit // the body of a traverse
)

// A Unit is code with memory and trails of its own; an organism is an instance of one.
//
// An instance has an array of slots, in lexical order. A slot holds 0 when it is empty, else
// 2k or 2k+1 for the open gate FirstGate+k-1. The odd form is scheduling state: a gate
// that is about to wake, or one that opened in this reaction and cannot wake before the next.
type Unit struct {
	Name      string
	Kind      UnitKind
	Pos       Pos
	Size      Ref
	Slots     int
	SlotsAt   Ref
	SlotSize  int // 1, 2 or 4
	FirstGate int
	Gates     int
	Members   []int // the variables that outlive its body: the interface, or a frame's parameters

	Outer   int // the unit around it, such as the one that a traverse stands in, or None
	OuterAt Ref // pointer to that instance

	// Of a `code/await`, whose first Params members are its arguments and the others its public fields.
	Code   bool
	Params int

	// Of a frame.
	CallerAt Ref // pointer to the instance that waits for this frame
	Node     int // the traverse's variable
}

// A GateKind says what an open gate stands for.
type GateKind uint8

// The kinds of gate.
const (
	EventGate    GateKind = iota // awaits Event; when At is not 0, it points to the organism that owns the event
	TimerGate                    // At is the deadline, of Runtime.TimeSize bytes, on a clock that may wrap
	ForeverGate                  // awaits nothing
	EndGate                      // awaits the end of the organism or node that At points to (even form only)
	AsyncGate                    // an async with work left
	ThreadGate                   // awaits a thread
	JoinGate                     // a finished branch that waits for the others of its par/and
	QueuedGate                   // dialect 0.1: goes on later in this reaction
	TraverseGate                 // awaits the frame that At points to
	StartGate                    // a branch that has yet to start in this reaction
	CallGate                     // suspended under an emit, spawn, kill or mutation
	FinalizeGate                 // a finalizer that has yet to run
	OrgGate                      // Var, an organism or an array of them, is in scope
	PoolGate                     // Var, a pool, is in scope
	PauseGate                    // a pause/if on Event; At is a byte, not 0 while paused
	ResourceGate                 // something else that the end of a block releases
)

// A Gate is a place where a trail can stand between statements.
type Gate struct {
	Kind  GateKind
	Unit  int
	Slot  int
	Site  int
	Label string // what it waits for, as written: "A", "1s", "t.ok", "*e"
	Event int
	Var   int
	At    Ref // offset in the instance
	Pause int // the innermost PauseGate around it in this unit

	Call  bool `json:",omitempty"` // an EndGate that awaits a code which its own statement started
	Lock  bool `json:",omitempty"` // a FinalizeGate that holds the lock which At points to, or an EventGate that waits for it
	Catch bool `json:",omitempty"` // an EventGate that takes an exception into the variable that Label names
}

// A Trail is one branch of a parallel composition.
type Trail struct {
	Parent int
	Site   int // the composition
	Branch int // from 0; in a watching, 0 waits and 1 is the body
	Pos    Pos
}

// A Var is a variable or a pool. It lives in the call frame of Func or, when that is None,
// in an instance of Unit. The scope of a frame goes on into the unit around it.
type Var struct {
	Name   string
	Pos    Pos
	Type   int
	Unit   int
	Func   int
	At     Ref
	Prev   int  // the variable declared before it that is still in scope
	Hidden bool // made by the compiler, such as the pool of a spawn that names none
}

// A Direction says which side of the program an event comes from.
type Direction uint8

// The directions.
const (
	Internal Direction = iota
	Input
	Output
)

// An Event is an input, an output or an internal event.
type Event struct {
	Name string
	Dir  Direction
	Pos  Pos
	Args int // a Record type with a field for each value; None for void

	Pin string `json:",omitempty"` // its ModernPin, in a program that has such

	Thrown bool // it is the exception of one `throw`, or what every `catch` awaits
}

// A Func is a function or an interrupt handler.
type Func struct {
	Name string
	Pos  Pos

	// Of a `code/tight`, or an output with a body: its parameters, in Vars.
	Code   bool  `json:",omitempty"`
	Params []int `json:",omitempty"`
}

// Runtime locates the fields of the runtime's own structures.
type Runtime struct {
	PointerSize Ref
	TimeSize    Ref

	// The header of every instance.
	OrgUnit     Ref // index into Units
	OrgUnitSize Ref
	OrgAlive    Ref // a byte
	OrgNext     Ref // the next in its pool, oldest first; null after the last

	PoolFirst Ref // in a Pool

	VectorItems Ref // pointer
	VectorLen   Ref // of VectorLenSize bytes

	VectorLenSize Ref

	// Only programs from Céu 0.20 on have these: how many items there is room for, and a byte that says whether that grows.
	VectorRoom  Ref `json:",omitempty"`
	VectorGrows Ref `json:",omitempty"`

	// Only programs with rings have this. The items start there, and wrap after VectorRoom + 1. Both have VectorLenSize bytes.
	VectorFirst Ref `json:",omitempty"`

	// Only programs with vectors in data have this byte. Unless it is 0, the items are so far from the vector.
	VectorInside Ref `json:",omitempty"`
}
