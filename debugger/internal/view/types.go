package view

import (
	"time"

	"github.com/ceutui/ceutui/debugger/internal/model"
)

// All text in these types is safe to print: it holds no control bytes.

// A Scope names a trail, organism or frame whose variables can be shown. The zero Scope is the one at the cursor.
// Scopes are comparable, and stay the same from view to view while their subject lives.
type Scope struct {
	set      bool
	instance uint64
	frame    uint64
	site     int
	gate     int
}

// A Mark says that trails wait at a line.
type Mark struct {
	Waiting   int // how many
	Suspended int // how many more stand under an emit, a spawn or a traverse
}

// A RowKind tells the rows of the live tree apart.
type RowKind uint8

// The kinds of row.
const (
	OrganismRow RowKind = iota // the main program too
	FrameRow
	PoolRow
	ParRow // a parallel composition
	TrailRow
	FinalizerRow
)

// A TrailNode is a row of the live tree of organisms and branches.
type TrailNode struct {
	Depth   int
	Last    bool // the last child of its parent
	Kind    RowKind
	Label   string // "Main", "par/or", "await A"
	Detail  string // "500ms left", "3/5", "paused"
	Place   model.Place
	Running bool
	Changed bool // it began to wait in the last step
	Scope   Scope
}

// A Gate is a place where trails can wait.
type Gate struct {
	Event   string // the event's name; "time" for timers; "" for the others
	Label   string // as written
	Place   model.Place
	Open    int  // in how many instances
	Paused  bool // a pause/if holds back every one of them
	Changed bool
	Scope   Scope // the first of them
}

// A Timer is a trail that awaits time.
type Timer struct {
	Label  string
	Owner  string
	Left   time.Duration
	Paused bool
	Place  model.Place
	Scope  Scope
}

// A Pool is a pool in scope.
type Pool struct {
	Name      string
	Type      string
	Owner     string
	Used      int
	Capacity  int  // -1 when unbounded
	Recursive bool // holds recursive data, not organisms or frames
	Place     model.Place

	instance uint64
	variable int
}

// A PoolItem is an instance in a pool, or a node of its recursive data.
type PoolItem struct {
	Depth     int
	Last      bool   // the last child of its parent
	Field     string // the parent's field that holds the node
	Label     string // "CONS head=10", "Particle #2"
	Traversed bool   // a live frame is at this node
	Running   bool   // the running frame is at this node, or this instance runs
	Place     model.Place
	Scope     Scope  // the instance, or the frame at the node
	Frame     string // the name of the frame at the node, if it is Traversed
}

// A Call is something that has begun and is not over: an emit, the first run of an instance, a call or a finalizer.
type Call struct {
	Emit  bool   // or a throw
	Code  bool   // it invokes a code
	Label string // "emit changed(3)"
	Place model.Place
	Scope Scope // of the statement that began it
}

// A Frame is a live frame of a traverse.
type Frame struct {
	Index   int    // its row: in Frames, 0 is the innermost
	Caller  int    // the Index of the frame that began it, or -1
	Label   string // its node: "CONS head=30"
	State   string // "running", "await 1s"; "waits for #0" in Frames, and "waits for frame 4" in FrameTree
	Running bool
	Place   model.Place
	Scope   Scope

	Name  string // "frame 3": the same for its whole life, and in every list
	Depth int    // in FrameTree, how many frames it is under
	Last  bool   // in FrameTree, the last that its caller began
}

// A Variable is a named value. Pass Expr to View.Parts to open it.
type Variable struct {
	Name     string
	Expr     string
	Type     string
	Value    string
	Changed  bool // by the last step
	HasParts bool
	Place    model.Place
}

// An OutputLine is one line of what the program printed.
type OutputLine struct {
	Kind   model.OutputKind
	Text   string
	Moment model.Moment
}

// A Reaction sums up one reaction.
type Reaction struct {
	Number       int
	Cause        string
	Time         time.Duration
	Moment       model.Moment
	Statements   int
	Woken        int      // trails
	Dropped      bool     // an input that nobody awaited
	DroppedEmits []string // internal events that nobody awaited
	AfterGap     bool
}

// A Timeline is the extent of the history.
type Timeline struct {
	First, Last         int // reactions
	FirstTime, LastTime time.Duration
	Trimmed             bool  // the oldest part went, to stay in the budget
	Gaps                []int // the reactions after which records were lost
	Statements          int64
	Bytes, Budget       int64
}

// An Input is an input event that the program declares.
type Input struct {
	Name    string
	Types   []string // of its values
	Waiting int      // trails
}
