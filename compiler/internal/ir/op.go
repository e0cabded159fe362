package ir

// An Op is one step of a body.
type Op interface{ isOp() }

// A Region is the slots From up to To, which a statement's trails and resources use.
type Region struct {
	From, To int
	Gates    []*Gate // all that can be open in it
}

// Plain computation and control.
type (
	// Step marks the start of a statement.
	Step struct{ Site *Site }

	// Store assigns. A debug build records it, unless Place is C's own.
	Store struct {
		Place, Value Expr
		Foreign      bool
	}

	// Eval computes X and drops it.
	Eval struct{ X Expr }

	// Raw is the program's own C.
	Raw struct{ Code *Spliced }

	// Let declares a temporary for the rest of the Scope. Without a Value it starts undefined.
	Let struct {
		Temp  *Temp
		Value Expr
	}

	// Scope bounds temporaries. No Await is inside one.
	Scope struct{ Body []Op }

	// Debug is left out of a release build.
	Debug struct{ Body []Op }

	// If chooses.
	If struct {
		Cond       Expr
		Then, Else []Op
	}

	// Loop repeats Body while Cond holds, or forever when it is nil.
	Loop struct {
		Cond Expr
		Body []Op
	}

	// Switch chooses by the unit of the instance that Org points to.
	Switch struct {
		Org    Expr
		Units  []*Unit
		Bodies [][]Op
	}

	// Label is where a Goto before it lands.
	Label struct{ Name string }

	// Goto jumps forward.
	Goto struct{ To *Label }

	// Return leaves the trail without giving any other branch its turn.
	Return struct{}
)

// Trails, gates, emits and abortion.
type (
	// Open opens a gate and goes on.
	Open struct{ Gate *Gate }

	// Halt stops the trail. The next branch that has yet to start gets its turn.
	Halt struct{}

	// Resume is where the trail goes on when Gate wakes.
	Resume struct{ Gate *Gate }

	// Enqueue puts the trail in the queue at Gate, with a rank.
	Enqueue struct {
		Gate *Gate
		Rank Expr
	}

	// Par starts each branch in turn. None falls off its end.
	Par struct{ Branches []Branch }

	// Abort ends the trails and releases the resources in Region. If anything watched can die of
	// that, its watchers are then woken by Notify, unless that is nil.
	Abort struct {
		Region *Region
		Site   *Site
		Notify *Suspend
		Empty  bool // no resource is left in Region
	}

	// Suspend runs Body, which may run other trails, with this one standing at Gate.
	// It halts if the trail was aborted meanwhile. Cursors point into pools and stay valid.
	Suspend struct {
		Gate    *Gate
		Body    []Op
		Cursors []Expr
	}

	// Emit wakes the trails that await an internal event. Values is a pointer, or Null.
	Emit struct {
		Event         *Event
		Owner, Values Expr
	}

	// Throw offers the exception at Value to each catch from Catch outwards, and is a fault if none takes it.
	// Family numbers the root of its type.
	Throw struct {
		Event                       *Event
		Catch, Value, Family, Fault Expr
	}

	// Output reports an output to the debugger.
	Output struct {
		Event  *Event
		Values Expr
	}

	// React runs a whole reaction to an input, from an async.
	React struct {
		Event  *Event
		Values Expr
	}

	// Post queues an input for a later reaction, from an interrupt handler.
	Post struct {
		Event  *Event
		Values Expr
	}

	// Attach makes Handler that of the interrupt that Args name, or undoes that.
	Attach struct {
		Handler *Func
		Args    []Expr
		Detach  bool
	}

	// Notify wakes the trails that watch what has just died.
	// With Near, something may have that only trails within the running instance can watch.
	Notify struct {
		Site *Site
		Near bool
	}

	// Init readies the cleared instance that Org points to.
	Init struct {
		Unit *Unit
		Org  Expr
	}

	// Launch runs an instance for the first time. With Track, Org becomes null if it dies meanwhile.
	Launch struct {
		Unit  *Unit
		Org   Expr
		Track bool
	}

	// Kill ends the instance that Org points to, which is of one of Units.
	Kill struct {
		Units []*Unit
		Org   Expr
		Site  Expr
	}

	// Finish ends the running instance, and tells whoever waits for it.
	Finish struct{ Site *Site }
)

// A Branch is one trail of a Par. It stands at Start until its turn; the first has none.
type Branch struct {
	Start *Gate
	Body  []Op
}

// Cause is the site of the abortion, inside a Release.
const Cause = Text("ceu_cause")

// Overtaken says, inside a Release, that a wider abortion has finished the job, so that nothing of the instance may be touched.
const Overtaken = Text("CEU_OVERTAKEN")

// Thrown points to the exception on offer, in Gate.Takes and where that gate resumes.
const Thrown = Text("((ceu_thrown *)ceu_values)")

func (*Step) isOp()    {}
func (*Store) isOp()   {}
func (*Eval) isOp()    {}
func (*Raw) isOp()     {}
func (*Let) isOp()     {}
func (*Scope) isOp()   {}
func (*Debug) isOp()   {}
func (*If) isOp()      {}
func (*Loop) isOp()    {}
func (*Switch) isOp()  {}
func (*Label) isOp()   {}
func (*Goto) isOp()    {}
func (*Return) isOp()  {}
func (*Open) isOp()    {}
func (*Halt) isOp()    {}
func (*Resume) isOp()  {}
func (*Enqueue) isOp() {}
func (*Par) isOp()     {}
func (*Abort) isOp()   {}
func (*Suspend) isOp() {}
func (*Emit) isOp()    {}
func (*Throw) isOp()   {}
func (*Output) isOp()  {}
func (*React) isOp()   {}
func (*Post) isOp()    {}
func (*Attach) isOp()  {}
func (*Notify) isOp()  {}
func (*Init) isOp()    {}
func (*Launch) isOp()  {}
func (*Kill) isOp()    {}
func (*Finish) isOp()  {}

// RunsTrails reports whether an op can run the code of other trails, or of their finalizers.
func RunsTrails(op Op) bool {
	switch op.(type) {
	case *Emit, *Throw, *React, *Notify, *Init, *Launch, *Kill, *Abort:
		return true
	}
	return false
}

// Any reports whether found holds for an op in ops, at any depth.
func Any(ops []Op, found func(Op) bool) bool {
	for _, op := range ops {
		if found(op) {
			return true
		}
		for _, body := range bodies(op) {
			if Any(body, found) {
				return true
			}
		}
	}
	return false
}

func bodies(op Op) [][]Op {
	switch op := op.(type) {
	case *Scope:
		return [][]Op{op.Body}
	case *Debug:
		return [][]Op{op.Body}
	case *If:
		return [][]Op{op.Then, op.Else}
	case *Loop:
		return [][]Op{op.Body}
	case *Switch:
		return op.Bodies
	case *Suspend:
		return [][]Op{op.Body}
	case *Par:
		all := make([][]Op, len(op.Branches))
		for i, b := range op.Branches {
			all[i] = b.Body
		}
		return all
	}
	return nil
}
