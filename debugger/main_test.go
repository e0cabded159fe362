package debugger

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/ceutui/ceutui/compiler"
	"github.com/ceutui/ceutui/compiler/source"
	"github.com/ceutui/ceutui/debugger/internal/engine"
	"github.com/ceutui/ceutui/debugger/internal/wording"
	"github.com/ceutui/ceutui/debugger/op"
	"github.com/ceutui/ceutui/internal/testenv"
	"github.com/ceutui/ceutui/runtime"
)

func TestMain(m *testing.M) { testenv.Main(m) }

// limit is far longer than anything should take, even on a busy machine.
const limit = time.Minute

func readProgram(t testing.TB, name string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// build compiles a text as main.ceu.
func build(t testing.TB, text string) Source {
	t.Helper()
	testenv.Need(t, "cc")
	program, list := compiler.Check("main.ceu", compiler.Options{Overlay: map[string]string{source.Abs("main.ceu"): text}})
	if list.HasErrors() {
		t.Fatal(list[0].Render())
	}
	out := program.Generate(compiler.Target{Debug: true})
	exe, err := runtime.Build(t.Context(), out, runtime.BuildOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return Source{Info: out.Info, Start: func(context.Context) (Target, error) {
		return runtime.Start(exe, runtime.StartOptions{})
	}}
}

// A user types commands and checks their answers.
type user struct {
	t testing.TB
	*Session
}

func debugSource(t testing.TB, src Source, o Options) user {
	t.Helper()
	s, err := Open(t.Context(), src, o)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { s.Close() })
	return user{t, s}
}

func debugFile(t testing.TB, name string) user {
	t.Helper()
	return debugSource(t, build(t, readProgram(t, name)), Options{})
}

// types runs commands, and returns the answer to the last.
func (u user) types(lines ...string) (answer string) {
	u.t.Helper()
	ctx, cancel := context.WithTimeout(u.t.Context(), limit)
	defer cancel()
	for _, line := range lines {
		reply, err := u.Exec(ctx, line)
		if err != nil || ctx.Err() != nil {
			u.t.Fatalf("%s: %v %v", line, err, ctx.Err())
		}
		answer = strings.Join(reply.Lines, "\n")
	}
	return answer
}

// sees runs a command whose answer must hold some texts, in order.
func (u user) sees(line string, texts ...string) {
	u.t.Helper()
	answer := u.types(line)
	rest := answer
	var found bool
	for _, text := range texts {
		if _, rest, found = strings.Cut(rest, text); !found {
			u.t.Fatalf("%s: missing %q in:\n%s", line, text, answer)
		}
	}
}

// fails runs a command whose error must hold a text.
func (u user) fails(line, text string) {
	u.t.Helper()
	if _, err := u.Exec(u.t.Context(), line); err == nil || !strings.Contains(err.Error(), text) {
		u.t.Errorf("%s: got the error %v, want %q", line, err, text)
	}
}

// starts runs a command in the background. The function it returns waits for the answer.
func (u user) starts(ctx context.Context, line string) func() string {
	answer := make(chan string, 1)
	go func() {
		reply, err := u.Exec(ctx, line)
		answer <- fmt.Sprintln(strings.Join(reply.Lines, "\n"), err)
	}()
	return func() string { return <-answer }
}

func (u user) waitsUntil(what string, ok func(*View) bool) {
	u.t.Helper()
	for timeout := time.After(limit); !ok(u.View()); {
		select {
		case <-u.Changed():
		case <-timeout:
			u.t.Fatalf("gave up waiting until %s: %+v", what, u.View().Status())
		}
	}
}

// portrait is all that a user can see of a view.
func portrait(v *View) string {
	s := v.Status()
	return fmt.Sprintln(s.Place, s.Phase, s.Reaction, s.Cause, s.Time) + inspected(v)
}

func inspected(v *View) string {
	var lines []string
	for _, subject := range []op.Subject{op.Variables, op.Trails, op.Gates, op.Timers, op.Pools, op.Calls, op.Frames, op.Output} {
		lines = append(lines, wording.Subject(v, subject)...)
	}
	return strings.Join(lines, "\n")
}

// does runs an operation that must not fail.
func (u user) does(o op.Op) op.Result {
	u.t.Helper()
	ctx, cancel := context.WithTimeout(u.t.Context(), limit)
	defer cancel()
	result, err := u.Do(ctx, o)
	if err != nil || ctx.Err() != nil {
		u.t.Fatalf("%s: %v %v", Spell(o), err, ctx.Err())
	}
	return result
}

// saves returns what `save` writes to a file with an extension.
func (u user) saves(extension string) []byte {
	u.t.Helper()
	path := filepath.Join(u.t.TempDir(), "saved"+extension)
	u.does(op.Save{Path: path})
	data, err := os.ReadFile(path)
	if err != nil {
		u.t.Fatal(err)
	}
	return data
}

func readRecording(in io.Reader, o Options) (*Session, error) {
	return o.session(engine.OpenRecording(in, o.config()))
}
