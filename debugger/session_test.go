package debugger

import (
	"context"
	"errors"
	"strings"
	"testing"
)

func TestABugEndsOnlyTheSession(t *testing.T) {
	u := debugSource(t, build(t, "var int v = 1;\nescape v;"), Options{Rebuild: func(context.Context) (Source, error) { panic("planted") }})
	_, err := u.Exec(t.Context(), "reload")
	_, later := u.Exec(t.Context(), "step")
	for _, err := range []error{err, later} {
		if !errors.Is(err, ErrClosed) || !strings.Contains(err.Error(), "planted") {
			t.Errorf("got %v", err)
		}
	}
}
