// Package launch turns a file into something to check, build, run or debug, going by its name and the flags.
package launch

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/ceutui/ceutui/compiler"
	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/compiler/source"
	"github.com/ceutui/ceutui/dataflow"
	"github.com/ceutui/ceutui/debugger"
)

// Config is what the flags say about a program.
type Config struct {
	Compiler compiler.Options
	// Board is the Arduino to build for. On the host, naming one gives Céu's int its width.
	Board BoardConfig
	// Budget is the memory for history, in bytes; 0 means the default.
	Budget int64
	// Echo is as in debugger.Options.
	Echo func(debugger.OutputKind, string)
	// Warn, if it is not nil, gets the warnings about a program that has no errors.
	Warn func(diag.List)
	// AllowNondeterminism makes a conflict a warning in dialect 0.1.
	AllowNondeterminism bool
	// TwoStage is as in dataflow.Options.
	TwoStage bool
	// ShortNames makes the debugger name each file from the main file's folder, however that was reached.
	ShortNames bool

	// Fast builds for a run that is not stepped through.
	Fast bool
	// Stdin is the program's own. With no Stdout, what it prints arrives as records.
	Stdin          io.Reader
	Stdout, Stderr io.Writer
}

// IsRecording reports whether a file's name says that it is a recording.
func IsRecording(path string) bool {
	return strings.EqualFold(filepath.Ext(path), debugger.RecordingExtension)
}

// Check returns the diagnostics of a program, without calling a C compiler.
func Check(path string, c Config) diag.List {
	switch {
	case IsRecording(path):
		return notAProgram(path)
	case dataflow.Handles(path):
		_, list := compileDataflow(path, c)
		return list
	}
	_, list := compiler.Check(path, c.Compiler)
	return list
}

// Source builds a program for the debugger. Errors in the program come as a diag.List.
func Source(ctx context.Context, path string, c Config) (debugger.Source, error) {
	if dataflow.Handles(path) {
		src, list := compileDataflow(path, c)
		return c.named(src), c.accept(list)
	}
	program, err := Program(path, c)
	if err != nil {
		return debugger.Source{}, err
	}
	src, err := hostSource(ctx, program, c)
	return c.named(src), err
}

// named applies ShortNames.
func (c Config) named(src debugger.Source) debugger.Source {
	if !c.ShortNames || src.Info == nil {
		return src
	}
	files := src.Info.Files
	for i, file := range files {
		if name, err := filepath.Rel(filepath.Dir(files[0].Path), file.Path); err == nil && file.Path != "" {
			files[i].Name = name
		}
	}
	return src
}

// Open starts a session on a program or a recording. Errors in the program come as a diag.List.
func Open(ctx context.Context, path string, c Config) (*debugger.Session, error) {
	options := debugger.Options{Budget: c.Budget, Echo: c.Echo}
	if IsRecording(path) {
		return debugger.OpenRecording(path, options)
	}
	c.AllowNondeterminism = true // the debugger is where a conflict is replayed
	options.Rebuild = func(ctx context.Context) (debugger.Source, error) { return Source(ctx, path, c) }
	src, err := options.Rebuild(ctx)
	if err != nil {
		return nil, err
	}
	return debugger.Open(ctx, src, options)
}

// Program checks a Céu program that is about to be built. Errors in it come as a diag.List.
func Program(path string, c Config) (*compiler.Program, error) {
	switch {
	case IsRecording(path):
		return nil, notAProgram(path)
	case dataflow.Handles(path):
		return nil, fmt.Errorf("%s is not Céu, so it has nothing to build: `ceutui run` runs it", path)
	}
	program, list := compiler.Check(path, c.Compiler)
	return program, c.accept(c.vet(program, list))
}

func (c Config) accept(list diag.List) error {
	if list.HasErrors() {
		return list
	}
	if len(list) > 0 && c.Warn != nil {
		c.Warn(list)
	}
	return nil
}

func notAProgram(path string) diag.List {
	return diag.List{{Rule: "read", Message: path + " is a recording, not a program", Hint: "open it with `ceutui " + path + "` or `ceutui debug`"}}
}

func compileDataflow(path string, c Config) (debugger.Source, diag.List) {
	file, err := source.Read(path)
	if text, unsaved := c.Compiler.Overlay[source.Abs(path)]; unsaved {
		file, err = &source.File{Name: path, Path: source.Abs(path), Text: text}, nil
	}
	if err != nil {
		return debugger.Source{}, diag.List{{Rule: "read", Message: err.Error()}}
	}
	return dataflow.Compile(file, dataflow.Options{TwoStage: c.TwoStage, Stdout: c.Stdout})
}
