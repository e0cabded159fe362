package sim_test

import (
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ceutui/ceutui/compiler"
	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/debugger/device"
	"github.com/ceutui/ceutui/internal/launch"
	"github.com/ceutui/ceutui/internal/testenv"
	"github.com/ceutui/ceutui/runtime"
)

func TestMain(m *testing.M) { testenv.Main(m) }

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// play runs a program of testdata under a script.
func play(t *testing.T, name, script string) *debugger.Session {
	t.Helper()
	testenv.Need(t, "cc")
	s, err := launch.Open(t.Context(), filepath.Join("testdata", name+".ceu"), launch.Config{})
	must(t, err)
	t.Cleanup(func() { _ = s.Close() })
	must(t, s.RunScript(t.Context(), script, io.Discard))
	return s
}

func command(t *testing.T, s *debugger.Session, line string) {
	t.Helper()
	_, err := s.Exec(t.Context(), line)
	must(t, err)
}

func causes(s *debugger.Session) (list []string) {
	for _, r := range s.View().Reactions(0, 1000) {
		list = append(list, r.Time.String()+" "+r.Cause)
	}
	return list
}

func TestPinsWithNoCXXCompiler(t *testing.T) {
	t.Setenv("CXX", "no-such-compiler")
	s := play(t, "pins", "testdata/pins.script")

	saved := filepath.Join(t.TempDir(), "saved.script")
	command(t, s, "save "+saved)
	if first, again := causes(s), causes(play(t, "pins", saved)); !slices.Equal(first, again) {
		t.Errorf("the saved script gives\n%v, not\n%v", again, first)
	}
}

func TestClockAndInterrupts(t *testing.T) { play(t, "clock", "testdata/clock.script") }

func TestAHandlerEmitsInputs(t *testing.T) { play(t, "posted", "testdata/posted.script") }

func TestSerialAndDisplay(t *testing.T) {
	testenv.Need(t, "c++")
	s := play(t, "display", "testdata/display.script")
	var printed []string
	lines, _ := s.View().Output(0, 10)
	for _, line := range lines {
		printed = append(printed, line.Text)
	}
	if want := []string{"-12", "FF", "3 ok", "42"}; !slices.Equal(printed, want) {
		t.Errorf("printed %q", printed)
	}
	if lcd := s.View().Devices().LCD(); lcd.Cells != "score 1023                     \x01" || lcd.Glyphs[1][0] != 16 {
		t.Errorf("the display is %q, with %v", lcd.Cells, lcd.Glyphs[1])
	}
}

func TestGoingBackUndraws(t *testing.T) {
	s := play(t, "drawing", "testdata/drawing.script")
	want := []device.Shape{
		{Kind: device.Line, Y: -3, A: 40, B: 9},
		{Kind: device.Line, X: 40, Y: -3, A: 80, B: 9},
		{Kind: device.Text, Colour: device.RGB(0xe5, 0x48, 0x4d), X: 1, Y: 2, Text: "258"},
	}
	if c := s.View().Devices().Canvas(); c.Width != 100 || !slices.Equal(c.Shapes(), want) {
		t.Errorf("drew %v", c.Shapes())
	}
	command(t, s, "reverse-reaction")
	if got := s.View().Devices().Canvas().Shapes(); !slices.Equal(got, want[:2]) {
		t.Errorf("a reaction earlier: %v", got)
	}
}

func TestExportedCNeedsNothingElse(t *testing.T) {
	testenv.Need(t, "cc")
	dir := t.TempDir()
	path, c, exe := filepath.Join(dir, "main.ceu"), filepath.Join(dir, "main.c"), filepath.Join(dir, "main")
	must(t, os.WriteFile(path, []byte(`#include "canvas.ceu"
		native do
			##include <Arduino.h>
		end
		input int PIN02;
		_canvas_text(0, 0, "nowhere");
		await PIN02;
		var int ms = await FRAME;
		escape _digitalRead(2) + (ms > 0);`), 0o644))
	program, err := launch.Program(path, launch.Config{})
	must(t, err)
	must(t, runtime.Export(program.Generate(compiler.Target{Export: true}), c))
	if printed, err := exec.Command("cc", "-Wall", "-Wextra", "-Werror", "-o", exe, c).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, printed)
	}
	run := exec.Command(exe)
	run.Stdin = strings.NewReader("emit PIN02 1\n")
	if printed, _ := run.CombinedOutput(); string(printed) != "result: 2\n" {
		t.Errorf("printed %q", printed)
	}
}
