package boardlink_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
)

// checkWrites steps through a program, and after each line that has a comment expects what that says.
func checkWrites(t *testing.T, s *session, path string) {
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	lines := strings.Split(string(text), "\n")
	lineOf := func(start string) int {
		return 1 + slices.IndexFunc(lines, func(line string) bool { return strings.HasPrefix(line, start) })
	}
	here := func() int { return s.View().Status().Place.Line }
	s.do(fmt.Sprint("break ", lineOf("_keep")), "emit GO", "delete")
	checked := 0
	for line := here(); line != lineOf("await FOREVER"); line = here() {
		for here() == line {
			s.do("step")
		}
		if _, expected, ok := strings.Cut(lines[line-1], " // "); ok {
			s.do("expect " + expected)
			checked++
		}
	}
	if checked != strings.Count(string(text), " // ") {
		t.Errorf("only %d lines were checked", checked)
	}
	// C that only reads a variable is not blamed for it.
	contains(t, s.do("why a"), fmt.Sprint(".ceu:", lineOf("_fetch_both")))
	contains(t, s.do("why p.y"), fmt.Sprint(".ceu:", lineOf("p.y = 1")))
}

func TestWhatCWritesIsSeenAtItsStatement(t *testing.T) {
	t.Parallel()
	const path = "testdata/writes.ceu"
	t.Run("simulator", func(t *testing.T) { checkWrites(t, onHost(t, path), path) })
	t.Run("uno", func(t *testing.T) {
		_, s := attached(t, path)
		checkWrites(t, s, path)
	})
}

func TestAMacroWritesToMoreVariablesThanAreWatchedAtOnce(t *testing.T) {
	t.Parallel()
	path := write(t, `native do
    ##define SWAP(a, b) do { int16_t was = (a); (a) = (b); (b) = was; } while (0)
end
input void GO;
var s16[110] xs;
var s16 carried = -1;
await GO;
loop i in 110 do
    xs = [] .. xs .. [(s16)i];
    _SWAP(carried, xs[i]);
end
await FOREVER;`)
	check := func(t *testing.T, s *session) {
		s.do("break 12", "emit GO")
		for i := range 110 {
			s.expect(fmt.Sprintf("xs[%d]", i), i-1)
		}
		s.expect("carried", 109)
	}
	t.Run("host", func(t *testing.T) { check(t, onHost(t, path)) })
	t.Run("uno", func(t *testing.T) {
		_, s := attached(t, path)
		check(t, s)
	})
}
