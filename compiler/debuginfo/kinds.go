package debuginfo

// Recordings store kinds by number, so a new kind takes the next one. The order means nothing:
// what a kind stands for is asked here.

// Awaits reports whether the gate is an `await` of the source, or an async or thread at work.
func (k GateKind) Awaits() bool {
	switch k {
	case EventGate, TimerGate, ForeverGate, EndGate, AsyncGate, ThreadGate:
		return true
	default:
		return false
	}
}

// Waits reports whether the gate stands for a trail that waits, at an await or for other trails.
func (k GateKind) Waits() bool {
	return k.Awaits() || k == JoinGate || k == QueuedGate || k == TraverseGate
}

// HoldsInstances reports whether the gate's Var is an organism, an array of them or a pool.
func (k GateKind) HoldsInstances() bool { return k == OrgGate || k == PoolGate }

// IsNumber reports whether the kind is one of Céu's numbers, a char or a bool.
func (k TypeKind) IsNumber() bool {
	switch k {
	case Bool, Signed, Unsigned, Char, Float:
		return true
	default:
		return false
	}
}

// MayBeNumber is IsNumber, and true too for a type that only C knows.
func (k TypeKind) MayBeNumber() bool { return k.IsNumber() || k == Native }
