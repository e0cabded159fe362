// Package flow turns a checked program into the graph that the temporal analysis runs.
//
// The graph keeps control and drops data: a condition becomes a choice, and an expression the
// list of places that it touches. Each static organism is a copy of its class, with variables of
// its own. Code that cannot change which gates are open is flattened into a straight line.
package flow

import "github.com/ceutui/ceutui/compiler/source"

// A Graph is a whole program.
type Graph struct {
	Nodes  []*Node   // in lexical order; the first is where the boot reaction starts
	Trails []*Region // the main trail first, and each after the trail that starts it
	Marks  []Mark
	Rules  Rules
	Depth  int // of the innermost region

	// Start is the input that the host sends right after boot, if the program awaits one.
	Start string
	// Loose has the internal events that are emitted by code which the graph leaves out.
	Loose map[string]bool
	// Driven is set when an async emits inputs or time, which a script cannot hold back.
	Driven bool
	// Folded is set when the value of a constant shaped the graph.
	Folded bool
	// Truncated is set when trails were left out because the graph grew too large.
	Truncated bool
	// Approximations names, in words, what the graph holds only in part.
	Approximations []string
}

// An Op says what a node does after its accesses.
type Op uint8

// The operations.
const (
	Step   Op = iota // goes on to Next
	Choose           // to Next or Alt, depending on data
	Count            // to Next Limit times, and then to Alt
	Again            // back to Next, the top of a loop
	Await            // opens a gate, which wakes to Next
	Emit             // wakes those who await Event
	Fork             // starts Branches
	Join             // ends a branch of the par/and Scope; the last of its Limit branches goes on
	Leave            // aborts what is left in Scope
	Begin            // starts the first of Branches, which are organisms, that is not alive
	Defer            // leaves Cleanup for the end of its region
	Halt
)

// A Wait says what a gate waits for.
type Wait uint8

// The kinds of wait.
const (
	Forever Wait = iota
	Input
	Internal
	Timer
	Async
)

// A Node is a point of control.
type Node struct {
	ID        int
	Op        Op
	Pos       source.Pos // of its statement
	Region    *Region
	Accesses  []Access
	Next, Alt *Node

	Label    string // what an Await awaits, as written
	Wait     Wait
	Input    *InputEvent
	Event    Place // also of the lock that a Defer holds, or that a Choose goes to Next for while it is held
	Micros   int64 // how long a Timer is, or its unit when Varies
	Varies   bool
	Eager    bool // an emit wakes it even in the reaction that reached it
	Pausable bool
	Life     bool    // it is open for as long as its organism lives
	Ends     *Region // the organism whose end it awaits, when that is known

	Branches []*Node
	Scope    *Region
	Limit    int
	Races    bool // a Leave that aborts trails which could as well be written before it
	Cleanup  []Access
}

// An InputEvent is an input, with sample values for a script.
type InputEvent struct {
	Name   string
	Values string
}

// A Mark ties a statement to its first node. Before is the statement that leads to it.
type Mark struct {
	Node, Before *Node
}

// A RegionKind tells regions apart.
type RegionKind uint8

// The kinds of region.
const (
	Block    RegionKind = iota
	Branch              // of the par that is its parent
	Watcher             // the branch of a watching that awaits, which always goes first
	Organism            // its parent is the block that ends it
)

// A Region is a part of the program that is aborted as a whole. Those that are not a Block are trails.
type Region struct {
	Kind   RegionKind
	Parent *Region
	Depth  int
	Trail  *Region // the nearest trail around it, or itself
	Pos    source.Pos

	// Of a trail.
	Index   int     // in Graph.Trails
	Slot    int     // its place among the trails alive with it; a first branch takes over that of its parent
	Starter *Region // the trail that starts it
	Name    string  // of an organism

	holds bool   // organisms or finalizers end with it
	lock  *Place // the event of the lock that it holds
	first int    // the ID of its first node
}

// Within reports whether r is outer or lies inside it.
func (r *Region) Within(outer *Region) bool {
	for r.Depth > outer.Depth {
		r = r.Parent
	}
	return r == outer
}

// Part returns the regions, around a and b, where the two part ways. One is nil when it holds the other.
func Part(a, b *Region) (sideA, sideB *Region) {
	for a != b {
		if a.Depth >= b.Depth {
			sideA, a = a, a.Parent
		} else {
			sideB, b = b, b.Parent
		}
	}
	return sideA, sideB
}

// Parallel reports whether code in a and in b can be alive together in different trails.
func Parallel(a, b *Region) bool {
	a, b = Part(a, b)
	return a != nil && a.Kind == Organism || b != nil && b.Kind == Organism ||
		a != nil && b != nil && a.Kind != Block && b.Kind != Block
}

// Swappable reports whether a and b lie in different branches of one par.
func Swappable(a, b *Region) bool {
	a, b = Part(a, b)
	return a != nil && b != nil && a.Kind == Branch && b.Kind == Branch
}

// Owner is the name of the organism that r is in, or "" in the main program.
func (r *Region) Owner() string {
	for r != nil && r.Kind != Organism {
		r = r.Parent
	}
	if r == nil {
		return ""
	}
	return r.Name
}
