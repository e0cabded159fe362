package main

import (
	"context"
	"errors"
	"io"
	"os"
	"os/signal"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/debugger/op"
	"github.com/ceutui/ceutui/internal/job"
	"github.com/ceutui/ceutui/internal/launch"
	"github.com/ceutui/ceutui/internal/linemode"
)

func init() { commands = append(commands, newDebugCommand) }

func newDebugCommand() *cobra.Command {
	var flags sessionFlags
	cmd := &cobra.Command{
		Use:   "debug FILE",
		Short: "Debug a program or a recording in line mode",
		Long:  "The debugger in line mode: commands from standard input, answers on standard output. The command `help` lists the others.",
		Example: `  ceutui debug main.ceu
  printf 'reaction\ntrails\n' | ceutui debug main.ceu
  ceutui debug blink.ceu --port /dev/ttyACM0`,
		Args: oneFile,
		RunE: func(cmd *cobra.Command, args []string) error {
			job.Follow()
			return guardOutput(cmd.Context(), cmd, func(ctx context.Context, stdout, stderr io.Writer) error {
				return debugFile(ctx, cmd, args[0], &flags, &linemode.Console{Out: stdout, Err: stderr, Interactive: typedByHand()})
			})
		},
	}
	flags.register(cmd)
	registerAttach(cmd, &flags.Board)
	return cmd
}

func debugFile(ctx context.Context, cmd *cobra.Command, path string, flags *sessionFlags, console *linemode.Console) error {
	opening, stop := signal.NotifyContext(ctx, os.Interrupt)
	defer stop()
	script, err := flags.readScript(opening)
	if err != nil {
		return err
	}
	interrupts := make(chan os.Signal, 1)
	console.Interrupts = interrupts
	config := flags.config(cmd)
	config.Echo = console.Echo
	open := launch.Open
	if config.Board.Port != "" {
		open, config.Board.Progress = launch.Attach, newProgress(cmd).show
	}
	session, err := open(opening, path, config)
	signal.Notify(interrupts, os.Interrupt)
	defer signal.Stop(interrupts)
	if stop(); err != nil {
		return err
	}
	defer session.Close()

	failed := console.Serve(ctx, session, script, linemode.Lines(ctx, cmd.InOrStdin()))
	if flags.record != "" {
		_, err = session.Do(context.WithoutCancel(ctx), op.Save{Path: flags.record})
	}
	switch view := session.View(); {
	case err != nil || ctx.Err() != nil:
		return errors.Join(err, ctx.Err())
	case failed != nil:
		return exitStatus(exitFailure)
	case view.Fault() != nil && view.Status().Target != debugger.OnRecording:
		return view.Fault()
	}
	return nil
}

func typedByHand() bool { return term.IsTerminal(int(os.Stdin.Fd())) }
