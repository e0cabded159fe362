package phrase

import "testing"

func TestTime(t *testing.T) {
	for micros, want := range map[int64]string{-5: "0s", 0: "0s", 1: "1us", 1_500_000: "1s500ms", 3_660_000_001: "1h1min1us"} {
		if got := Time(micros); got != want {
			t.Errorf("Time(%d) = %q, want %q", micros, got, want)
		}
	}
}

func TestTimeUnit(t *testing.T) {
	for name, want := range map[string]int64{"min": 60_000_000, "us": 1, "m": 0, "": 0} {
		if got := TimeUnit(name); got != want {
			t.Errorf("TimeUnit(%q) = %d, want %d", name, got, want)
		}
	}
}

func TestCount(t *testing.T) {
	for n, want := range []string{"0 gaps", "1 gap", "2 gaps"} {
		if got := Count(n, "gap"); got != want {
			t.Errorf("Count(%d) = %q, want %q", n, got, want)
		}
	}
}

func TestParseTime(t *testing.T) {
	for text, want := range map[string]string{"1s500ms": "1s500ms", "1.5s": "1s500ms", "90min 1us": "1h30min1us", "0ms": "0s"} {
		if us, err := ParseTime(text); err != nil || Time(us) != want {
			t.Errorf("%s: got %d, %v", text, us, err)
		}
	}
	for _, text := range []string{"", "5", "-1s", "1s5", "1m", "99999999999999h"} {
		if us, err := ParseTime(text); err == nil {
			t.Errorf("%q is taken for %d", text, us)
		}
	}
}
