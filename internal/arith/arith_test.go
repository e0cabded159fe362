package arith

import (
	"math"
	"testing"
)

var host = Target{Int: 4, Long: 8, Double: 8}

func TestALiteralHasTheFirstTypeThatHoldsIt(t *testing.T) {
	for text, want := range map[string][2]Type{ // on the host and on a board
		"32767":                {{Signed, 4}, {Signed, 2}},
		"32768":                {{Signed, 4}, {Signed, 4}},
		"0x8000":               {{Signed, 4}, {Unsigned, 2}},
		"0xffffffff":           {{Unsigned, 4}, {Unsigned, 4}},
		"4294967295":           {{Signed, 8}, {Signed, 8}},
		"18446744073709551615": {{Unsigned, 8}, {Unsigned, 8}},
		"1u":                   {{Unsigned, 4}, {Unsigned, 2}},
		"1L":                   {{Signed, 8}, {Signed, 4}},
		"1ULL":                 {{Unsigned, 8}, {Unsigned, 8}},
		"0xf":                  {{Signed, 4}, {Signed, 2}},
		"1e3":                  {{Real, 8}, {Real, 4}},
		".5f":                  {{Real, 4}, {Real, 4}},
	} {
		for i, target := range []Target{host, AVR} {
			if n, err := target.Literal(text); err != nil || n.Type != want[i] {
				t.Errorf("%s on %v: got %v, %v", text, target, n, err)
			}
		}
	}
	for _, text := range []string{"08", "1f", "0x", "1uuuu", "99999999999999999999", "1e", "1s"} {
		if n, err := host.Literal(text); err == nil {
			t.Errorf("%s is taken for %v", text, n)
		}
	}
}

func TestWhatCLeavesUndefined(t *testing.T) {
	int32Type, f64 := Type{Signed, 4}, Type{Real, 8}
	one := Integer(int32Type, 1)
	if n, err := host.Binary("<<", one, Integer(int32Type, 40)); err != nil || n.Int != 1<<40 {
		t.Errorf("1 << 40 is %v, %v", n, err)
	}
	if n, err := host.Binary("<<", one, Integer(int32Type, -1)); err == nil {
		t.Errorf("1 << -1 is %v", n)
	}
	if n, err := host.Binary("<<", one, Number{Type: f64, Real: 1}); err == nil {
		t.Errorf("1 << 1.0 is %v", n)
	}
	for _, value := range []float64{1 << 31, -(1 << 31) - 1, math.NaN(), math.Inf(1)} {
		if n, err := (Number{Type: f64, Real: value}).Cast(int32Type); err == nil {
			t.Errorf("(int) %g is %v", value, n)
		}
	}
}
