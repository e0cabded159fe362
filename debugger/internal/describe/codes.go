package describe

import (
	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/debugger/internal/history"
	"github.com/ceutui/ceutui/debugger/internal/inspect"
	"github.com/ceutui/ceutui/debugger/record"
)

// Invocation says how the statement at a site has started an instance of a code: "await Blink(pin=13)".
func Invocation(m inspect.Machine, site int, instance uint64, unit int) string {
	return Invoking(m, site) + " " + m.Units[unit].Name + "(" + m.ArgumentsOf(instance, unit) + ")"
}

// Invoking is the keyword with which the statement at a site starts a code.
func Invoking(m inspect.Machine, site int) string {
	if site != history.None && (m.Sites[site].Kind == "await" || m.Sites[site].Kind == "watching") {
		return m.Sites[site].Kind
	}
	return "spawn"
}

func start(m inspect.Machine, call *history.Call) string {
	if !m.StillStarting(call) {
		return Invoking(m, call.Caller.Site) + " " + m.Units[call.ID].Name
	}
	return Invocation(m, call.Caller.Site, call.Subject, call.ID)
}

// IsLockWait reports whether a gate is a trail that waits for a lock.
func IsLockWait(g *debuginfo.Gate) bool { return g.Kind == debuginfo.EventGate && g.Lock }

// IsUnlocking reports whether a call is the emit with which the end of a `lock` wakes those that wait for it.
func IsUnlocking(m inspect.Machine, call *history.Call) bool {
	return call.What == record.PushEmit && call.Caller.Site != history.None && m.Sites[call.Caller.Site].Kind == "lock"
}
