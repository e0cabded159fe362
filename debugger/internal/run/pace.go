package run

import "time"

// A Mode says what keeps a program going once it has been given all that was pending.
type Mode uint8

// The modes.
const (
	InputsOnly Mode = iota // nothing
	AsyncsOnly             // its asyncs and threads
	FullSpeed              // those, and jumps of the clock
	RealTime               // those, and the wall clock
)

// FrameTime is how often a view is published while the cursor moves, and so how long a run may keep its caller waiting.
const FrameTime = 30 * time.Millisecond

// A Pace says how a program is to be run during one move forwards.
type Pace struct {
	Mode      Mode
	Single    bool // run one reaction at a time
	Seeking   bool // the move has a goal, and goes on when all is given
	UntilIdle bool // in real time, stop when only an input could wake the program

	// These may change during the move.
	Sites    []int  // of the line breakpoints
	Watching bool   // there are breakpoints that the target cannot stop at
	Waiters  int    // requests that wait for the move
	Due      uint64 // the next time on the program's clock that one of them waits for, or 0

	interrupted time.Time
	halted      time.Time // when a board was told to halt

	anchor     time.Time // in real time, when the program's clock was anchorTime
	anchorTime uint64
}

// Interrupt asks the move to end.
func (p *Pace) Interrupt() {
	if p.interrupted.IsZero() {
		p.interrupted = time.Now()
	}
}

// Stopping reports whether the move was interrupted.
func (p *Pace) Stopping() bool { return !p.interrupted.IsZero() }

// WallTime is what the program's clock would show if it had kept up with the wall.
func (p *Pace) WallTime(now uint64) uint64 {
	if p.anchor.IsZero() {
		p.anchor, p.anchorTime = time.Now(), now
	}
	return p.anchorTime + uint64(time.Since(p.anchor).Microseconds())
}
