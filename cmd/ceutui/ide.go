package main

import (
	"context"
	"errors"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/ceutui/ceutui/boardlink"
	"github.com/ceutui/ceutui/compiler"
	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/dataflow"
	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/internal/launch"
	"github.com/ceutui/ceutui/ui"
)

func addIDEFlags(cmd *cobra.Command, flags *sessionFlags) {
	registerAttach(cmd, &flags.Board)
	cmd.Flags().String("theme", "", "use the theme `NAME`: auto, dark, light, high-contrast, monochrome or your own")
}

// runIDE opens the IDE: on a board for the attach command, and otherwise on the host.
func runIDE(cmd *cobra.Command, args []string, flags *sessionFlags) error {
	flags.ShortNames = true
	options := ui.Options{
		Backend: backend{flags.Config}, Attach: cmd.Name() == "attach",
		Script: flags.script, Record: flags.record, Theme: cmd.Flag("theme").Value.String(),
		ConfigDir: configDir(), StateDir: stateDir(),
	}
	options.Examples = ideExamples(options.StateDir)
	if len(args) > 0 {
		options.Path = args[0]
	}
	if _, err := os.Stat(options.Path); err != nil && (options.Attach || launch.IsRecording(options.Path)) {
		return err // only a program for the host can start as an empty file
	}
	if _, err := flags.readScript(cmd.Context()); err != nil {
		return err
	}
	err := ui.Run(cmd.Context(), options)
	switch {
	case errors.Is(err, ui.ErrNotTerminal):
		return usagef("the IDE needs a terminal for its input and output; without one, use `ceutui debug FILE` or `ceutui run FILE`")
	case errors.Is(err, ui.ErrTheme):
		return usageError{err}
	}
	return err
}

// backend is what the IDE builds, runs and flashes with.
type backend struct{ config launch.Config }

func (b backend) Check(path string, overlay map[string]string) (*compiler.Program, diag.List) {
	b.config.Compiler.Overlay = overlay
	if dataflow.Handles(path) {
		return nil, launch.Check(path, b.config)
	}
	return compiler.Check(path, b.config.Compiler)
}

func (b backend) Open(ctx context.Context, path string) (*debugger.Session, error) {
	return launch.Open(ctx, path, b.config)
}

func (b backend) Attach(ctx context.Context, path string, notify func(string)) (*debugger.Session, error) {
	b.config.Board.Progress = func(note string, _ int) { notify(note) }
	session, err := launch.Attach(ctx, path, b.config)
	if errors.Is(err, boardlink.ErrNeedsFlash) {
		err = ui.FirmwareError{Err: err}
	}
	return session, err
}

func (b backend) Flash(ctx context.Context, path string, progress func(string, int)) (string, error) {
	b.config.Board.Progress = progress
	return launch.Flash(ctx, path, true, b.config)
}

func (b backend) Monitor(ctx context.Context, baud int, notify func(string)) (io.ReadWriteCloser, error) {
	b.config.Board.Baud = baud
	monitor, _, err := launch.Monitor(ctx, b.config.Board, notify)
	if err != nil {
		return nil, err
	}
	return monitor, nil
}
