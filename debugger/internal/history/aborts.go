package history

import "sync/atomic"

// firstAborts has, for each gate, the moment after its first Abort, or 0. It outlives the oldest part of
// the history. Each is written once, so the copies of a Log can share them.
type firstAborts []atomic.Int64

func (f firstAborts) note(gate int, at int64) {
	if f[gate].Load() == 0 {
		f[gate].Store(at)
	}
}

// AbortWasDropped reports whether a trail is known to have been aborted at a gate in the part of the history that is gone.
func (l *Log) AbortWasDropped(gate int) bool {
	at := l.aborts[gate].Load()
	return at != 0 && at <= l.First().At
}

// KnowsAllAborts reports whether every abortion of the run is in the log or is known to AbortWasDropped.
// That is not so for a board that had been running, nor for a recording that was saved without its start.
func (l *Log) KnowsAllAborts() bool { return l.booted && len(l.Gaps) == 0 }
