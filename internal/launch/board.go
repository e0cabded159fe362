package launch

import (
	"cmp"
	"context"
	"io"
	"path/filepath"
	"strings"

	"github.com/ceutui/ceutui/boardlink"
	"github.com/ceutui/ceutui/compiler"
	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/internal/atomicfile"
)

// BoardConfig is what the flags say about a board.
type BoardConfig struct {
	Name string // empty means what the port suggests, or else an Uno
	Port string // empty means the only one
	Baud int    // of the program's own serial port; 0 finds it out
	// Progress, if it is not nil, is told what is being done, and what the user should know of it.
	Progress boardlink.Progress
}

// locate settles the port, and the board if the port tells which it is.
func (b BoardConfig) locate() (BoardConfig, error) {
	port, err := boardlink.PickPort(b.Port)
	b.Port, b.Name = port.Name, cmp.Or(b.Name, port.Board)
	return b, err
}

func (b BoardConfig) note(text string) {
	if b.Progress != nil && text != "" {
		b.Progress(text, -1)
	}
}

func (b BoardConfig) build(ctx context.Context, program *compiler.Program, agent bool) (*boardlink.Firmware, error) {
	board, err := boardlink.FindBoard(b.Name)
	if err != nil {
		return nil, err
	}
	return boardlink.Build(ctx, program, boardlink.BuildOptions{Board: board, Agent: agent, Progress: b.Progress})
}

// IsFirmware reports whether a file's name says that it is for a board.
func IsFirmware(path string) bool {
	extension := strings.ToLower(filepath.Ext(path))
	return extension == ".hex" || extension == ".elf"
}

// BuildFirmware writes firmware as Intel hex or as ELF, going by the output's name.
func BuildFirmware(ctx context.Context, path, output string, agent bool, c Config) (*boardlink.Firmware, error) {
	program, err := Program(path, c)
	if err != nil {
		return nil, err
	}
	if err := RefuseSource(program.Files(), output); err != nil {
		return nil, err
	}
	firmware, err := c.Board.build(ctx, program, agent)
	if err != nil {
		return nil, err
	}
	c.Board.note(firmware.Warning())
	data := firmware.Hex
	if strings.EqualFold(filepath.Ext(output), ".elf") {
		data = firmware.ELF
	}
	return firmware, atomicfile.Write(output, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// prepare checks a program, finds the board, and builds for it.
func prepare(ctx context.Context, path string, agent bool, c Config) (*boardlink.Firmware, BoardConfig, error) {
	program, err := Program(path, c)
	if err != nil {
		return nil, c.Board, err
	}
	b, err := c.Board.locate()
	if err != nil {
		return nil, b, err
	}
	firmware, err := b.build(ctx, program, agent)
	return firmware, b, err
}

// Flash builds a program and uploads it, and returns a line that sums this up.
func Flash(ctx context.Context, path string, agent bool, c Config) (summary string, err error) {
	firmware, b, err := prepare(ctx, path, agent, c)
	if err != nil {
		return "", err
	}
	if err := boardlink.Flash(ctx, firmware, b.Port, b.Progress); err != nil {
		return "", err
	}
	summary = firmware.Board.Title + " on " + b.Port + ": " + firmware.Usage()
	if warning := firmware.Warning(); warning != "" {
		summary += "; " + warning
	}
	return summary, nil
}

// Attach starts a session on a board that runs the program. Its error may wrap boardlink.ErrNeedsFlash.
func Attach(ctx context.Context, path string, c Config) (*debugger.Session, error) {
	progress := c.Board.Progress
	c.Board.Progress = nil // building is a detail here
	firmware, b, err := prepare(ctx, path, true, c)
	if err != nil {
		return nil, err
	}
	b.Progress = progress
	start := func(ctx context.Context) (debugger.Target, error) {
		return boardlink.Attach(ctx, firmware, boardlink.AttachOptions{Port: b.Port, Baud: b.Baud, Notify: b.note})
	}
	return debugger.Open(ctx, c.named(debugger.Source{Info: firmware.Info, Start: start}), debugger.Options{Budget: c.Budget, Echo: c.Echo})
}

// Monitor opens the board's port as boardlink.OpenMonitor does, and also returns its name.
func Monitor(ctx context.Context, b BoardConfig, notify func(note string)) (*boardlink.Monitor, string, error) {
	b, err := b.locate()
	if err != nil {
		return nil, "", err
	}
	monitor, err := boardlink.OpenMonitor(ctx, b.Port, b.Baud, notify)
	return monitor, b.Port, err
}
