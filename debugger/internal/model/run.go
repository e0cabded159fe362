package model

import "time"

// An Origin says what began a run.
type Origin uint8

// The origins.
const (
	Opened Origin = iota
	Restarted
	Forked // by going on from the past
	Rebuilt
	Witnessed
)

// A Run is one execution of the program. Runs form a tree, in which each comes from the one that was current before it.
type Run struct {
	Number   int // from 1
	Parent   int // 0 for the first; it may have been dropped since
	Origin   Origin
	ForkedAt int // for Forked, the last reaction that it shares with its parent
	Build    int // counts the builds, from 1
	Current  bool

	First, Last int // the reactions in its history
	Time        time.Duration
	Phase       Phase // at its end
	Bytes       int64
}

// A Comparison is the result of going through two runs, reaction by reaction.
type Comparison struct {
	A, B        int // the runs
	First, Last int // the reactions that were found to be the same; none if Last is less than First
	// Unfinished says that later reactions were not compared, because that was cancelled or one has not ended.
	Unfinished bool
	Difference Difference
}

// Differs reports whether a difference was found.
func (c Comparison) Differs() bool { return c.Difference.Aspect != NoDifference }

// An Aspect is a way in which two reactions can differ.
type Aspect uint8

// The aspects, in the order that they are looked at.
const (
	NoDifference    Aspect = iota
	OnlyInA                // run B ends before the reaction, whose cause is A
	OnlyInB                // run A does, and the cause is B
	OfCause                // A and B are the causes
	OfTime                 // A and B are the times
	OfValue                // of the variable or pin Name; Place wrote it, if it is known
	OfOutput               // A and B are what was printed, in quotes
	OfEnd                  // A and B are "ends with 3", "faults (...)" or empty
	OfWaitingTrails        // A and B are how many wait at Place
)

// A Difference is the first thing that tells two runs apart.
type Difference struct {
	Aspect   Aspect
	Reaction int
	Name     string
	A, B     string
	Place    Place  // in run B
	Moment   Moment // in run B
}
