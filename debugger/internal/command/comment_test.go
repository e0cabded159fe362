package command

import "testing"

func TestStripComment(t *testing.T) {
	for line, want := range map[string]string{"# all": "", "emit A 1 # one": "emit A 1 ", `emit S "a # b" #c`: `emit S "a # b" `, "print x' # it's": "print x' ", "save a#b.vcd": "save a#b.vcd"} {
		if got := stripComment(line); got != want {
			t.Errorf("%s: got %q", line, got)
		}
	}
}
