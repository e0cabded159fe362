package run

import (
	"time"

	"github.com/ceutui/ceutui/debugger/record"
)

// alarm is the time at which the program's clock must next be brought up to the wall.
func (h *host) alarm(p *Pace) uint64 {
	head := h.Head()
	step := uint64(time.Hour.Microseconds())
	if !h.Silent { // the clock is on show
		step = uint64(FrameTime.Microseconds())
	}
	if head.Next >= 0 {
		step = min(step, uint64(head.Next))
	}
	if p.Due > head.Time {
		step = min(step, p.Due-head.Time)
	}
	return head.Time + step
}

func (h *host) sleepTime(p *Pace) time.Duration {
	alarm := h.alarm(p)
	sleep := time.Duration(alarm-min(p.WallTime(h.Head().Time), alarm)) * time.Microsecond
	if p.Waiters > 0 { // they may be cancelled
		return min(sleep, FrameTime)
	}
	return sleep
}

// keepTime passes the time that has gone by on the wall, if a timer is due or an input is about to be sent.
func (h *host) keepTime(p *Pace) bool {
	head := h.Head()
	now := p.WallTime(head.Time)
	// A program that simulates time with its asyncs has the clock to itself while they work.
	if head.Time > now || head.Layout.SimulatesTime && head.Flags&record.IdleAsync != 0 {
		p.anchorTime += head.Time - now
		return false
	}
	const stale = 1000
	now = max(now-now%stale, min(now, h.alarm(p)), head.Time) // whole milliseconds read better
	last := h.command
	if now == head.Time || now < h.alarm(p) && (len(h.Pending) == 0 || now-head.Time < stale) {
		return false
	}
	// Timers that cannot keep up must still leave a turn to inputs and asyncs.
	if last.Op == record.OpRun && last.Flags == 0 && (len(h.Pending) > 0 || h.working()) && h.before.owed > 0 {
		return false
	}
	h.pass(now - head.Time)
	return true
}

func (h *host) pass(time uint64) {
	h.Journal.Passed(time)
	h.order(record.Command{Op: record.OpPass, Time: time})
}
