package dialect

import "testing"

func TestAFeatureIsPickedOnlyWhereTheTableLeavesItOpen(t *testing.T) {
	for name, want := range map[string][2]bool{"0.8": {true, true}, "0.9": {false, true}, "0.10": {false, false}} {
		d := mustName(name)
		if got := [2]bool{d.Has(NumberBuffers), d.Pick(NumberBuffers).Has(NumberBuffers)}; got != want {
			t.Errorf("%s: before and after picking %v, want %v", name, got, want)
		}
	}
}

func TestAnUnknownNameIsNoDialect(t *testing.T) {
	if _, ok := Named("0.7"); ok {
		t.Error("0.7 was found")
	}
}
