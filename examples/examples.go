// Package examples embeds the example programs and the templates for new ones, each with its script.
package examples

import (
	"crypto/sha256"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
)

//go:embed *.ceu *.script behaviour-tree felm luagravity mario ring ship turtle turtle-queue
var programs embed.FS

// An Example is a program with a script of the same name beside it.
type Example struct {
	Path  string // of its main file, with slashes
	About string
}

// All lists the examples, the simplest first.
func All() []Example {
	return []Example{
		{"counter.ceu", "Trails, a timer and inputs"},
		{"traverse.ceu", "Frames that wait, side by side"},
		{"emit-chain.ceu", "The stack of internal emits"},
		{"organisms.ceu", "A pool of organisms"},
		{"microwave.ceu", "The tutorial's bug"},
		{"button.ceu", "An Arduino's LED and button"},
		{"printer.ceu", "0.30: jobs in a pool share a lock"},
		{"modem.ceu", "0.30: calls that wait, and throw"},
		{"echo.ceu", "0.30: an Arduino replays your taps"},
		{"turtle/turtle.ceu", "A Logo turtle draws a flower"},
		{"turtle-queue/turtle-queue.ceu", "Steer the turtle through a queue"},
		{"ship/ship.ceu", "A game on an Arduino's LCD"},
		{"mario/mario.ceu", "A game that replays backwards"},
		{"ring/ring.ceu", "Three motes survive a failure"},
		{"behaviour-tree/behaviour-tree.ceu", "A plan stacks blocks"},
		{"list.ceu", "A list changes while it is summed"},
		{"lamps.ceu", "Organisms blink LEDs"},
		{"units.ceu", "Lifts obey interface events"},
		{"beacon.ceu", "Abortion made safe by finalize"},
		{"temperature.ceu", "Two values that follow each other"},
		{"simulation.ceu", "An async tests its own program"},
		{"felm/area.felm", "FElm: signals and lift"},
		{"felm/typist.felm", "FElm: foldp counts keys"},
		{"felm/factorial.felm", "FElm: recursion on a signal"},
		{"felm/stuck.felm", "FElm: where two stages get stuck"},
		{"luagravity/kitchen.lua", "LuaGravity: links and promises"},
		{"luagravity/thermostat.lua", "LuaGravity: reactive variables"},
		{"luagravity/meteors.lua", "LuaGravity: a game"},
	}
}

// Name is what the example is called in a list.
func (e Example) Name() string { return stem(path.Base(e.Path)) }

// Extract copies the examples to a folder under dir, or to a temporary one if dir is empty, and
// returns this one's main file there. Copies that exist are kept, since they may have been edited.
func (e Example) Extract(dir string) (string, error) {
	files, edition, err := readAll()
	if err != nil {
		return "", err
	}
	if dir == "" {
		if dir, err = os.MkdirTemp("", "ceutui-"); err != nil {
			return "", err
		}
	}
	// They include one another, so those of two releases must not mix.
	dir = filepath.Join(dir, "examples", edition)
	for name, text := range files {
		if err := create(filepath.Join(dir, name), text); err != nil && !errors.Is(err, errExists) {
			return "", err
		}
	}
	return filepath.Join(dir, e.Path), nil
}

// readAll returns the embedded files by path, and a name that changes when any of them does.
func readAll() (files map[string][]byte, edition string, err error) {
	files = map[string][]byte{}
	sum := sha256.New()
	err = fs.WalkDir(programs, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[name], err = programs.ReadFile(name)
			fmt.Fprintf(sum, "%q%q", name, files[name])
		}
		return err
	})
	return files, fmt.Sprintf("%.3x", sum.Sum(nil)), err
}

var errExists = errors.New("already exists")

// create writes a file that is not there yet, with its folders.
func create(name string, text []byte) error {
	if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
		return err
	}
	f, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%s %w", name, errExists)
	} else if err != nil {
		return err
	}
	_, err = f.Write(text)
	if err = errors.Join(err, f.Close()); err != nil {
		return errors.Join(err, os.Remove(name))
	}
	return nil
}

func stem(name string) string { return strings.TrimSuffix(name, filepath.Ext(name)) }

func scriptOf(program string) string { return stem(program) + ".script" }
