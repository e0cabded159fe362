package debuginfo

import (
	"slices"
	"testing"
)

func wantNumberedInOrder[K ~uint8](t *testing.T, kinds ...K) {
	t.Helper()
	for stored, kind := range kinds {
		if int(kind) != stored {
			t.Errorf("recordings store %d for the %T that is now %d", stored, kind, kind)
		}
	}
}

var (
	gateKinds = []GateKind{
		EventGate, TimerGate, ForeverGate, EndGate, AsyncGate, ThreadGate, JoinGate, QueuedGate,
		TraverseGate, StartGate, CallGate, FinalizeGate, OrgGate, PoolGate, PauseGate, ResourceGate,
	}
	typeKinds = []TypeKind{
		Void, Bool, Signed, Unsigned, Char, Float, Native, Pointer, Alias, Option,
		Vector, Array, Org, Record, Union, Node, Pool, Tree, Subtree,
	}
)

func TestKindsKeepTheNumbersThatRecordingsStore(t *testing.T) {
	wantNumberedInOrder(t, gateKinds...)
	wantNumberedInOrder(t, typeKinds...)
	wantNumberedInOrder(t, MainUnit, ClassUnit, FrameUnit)
	wantNumberedInOrder(t, Internal, Input, Output)
}

func wantOnly[K ~uint8](t *testing.T, name string, holds func(K) bool, want ...K) {
	t.Helper()
	for n := range 256 {
		if kind := K(n); holds(kind) != slices.Contains(want, kind) {
			t.Errorf("%s is %t for kind %d", name, holds(kind), n)
		}
	}
}

func TestPredicatesHoldForTheirKindsAlone(t *testing.T) {
	awaits := []GateKind{EventGate, TimerGate, ForeverGate, EndGate, AsyncGate, ThreadGate}
	wantOnly(t, "Awaits", GateKind.Awaits, awaits...)
	wantOnly(t, "Waits", GateKind.Waits, append(awaits, JoinGate, QueuedGate, TraverseGate)...)
	wantOnly(t, "HoldsInstances", GateKind.HoldsInstances, OrgGate, PoolGate)
	wantOnly(t, "IsNumber", TypeKind.IsNumber, Bool, Signed, Unsigned, Char, Float)
	wantOnly(t, "MayBeNumber", TypeKind.MayBeNumber, Bool, Signed, Unsigned, Char, Float, Native)
}
