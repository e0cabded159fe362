package main

import (
	"context"
	"io"
	"runtime"
	"time"

	"github.com/spf13/cobra"

	"github.com/ceutui/ceutui/debugger"
	"github.com/ceutui/ceutui/internal/job"
	"github.com/ceutui/ceutui/internal/launch"
	"github.com/ceutui/ceutui/internal/suite"
)

func init() { commands = append(commands, newTestCommand) }

type testFlags struct {
	programFlags
	runner suite.Runner
}

func newTestCommand() *cobra.Command {
	var flags testFlags
	cmd := &cobra.Command{
		Use:   "test [PATH...]",
		Short: "Run each program that has a script of its name",
		Long: "Runs each program that has a script of its name, in parallel, and exits with 1 if one fails.\n" +
			"A path is a program, its script, or a folder to search; the default is the current folder.",
		Example: `  ceutui test
  ceutui test --cover main.ceu tests`,
		RunE: flags.test,
	}
	flags.register(cmd)
	cmd.Flags().BoolVar(&flags.runner.Cover, "cover", false, "list the statements that were never run and the awaits that never woke")
	cmd.Flags().IntVarP(&flags.runner.Jobs, "jobs", "j", 0, "run `N` programs at a time (default: one for each processor)")
	cmd.Flags().DurationVar(&flags.runner.Timeout, "timeout", time.Minute, "fail a program that runs for longer than `TIME`, such as 90s; 0 never does")
	return cmd
}

func (f *testFlags) test(cmd *cobra.Command, paths []string) error {
	if f.runner.Jobs < 0 || f.runner.Timeout < 0 {
		return usagef("--jobs and --timeout cannot be negative")
	}
	if f.runner.Jobs == 0 {
		f.runner.Jobs = runtime.GOMAXPROCS(0)
	}
	if len(paths) == 0 {
		paths = []string{"."}
	}
	tests, err := suite.Find(paths)
	if err != nil {
		return err
	}
	f.runner.Build = f.build
	ctx, stop := interruptible(cmd)
	defer stop()
	job.Follow()
	return guardOutput(ctx, cmd, func(ctx context.Context, stdout, stderr io.Writer) error {
		failed, err := f.runner.Report(ctx, tests, stdout, stderr)
		if err == nil && failed > 0 {
			return exitStatus(exitFailure)
		}
		return err
	})
}

func (f *testFlags) build(ctx context.Context, path string, output io.Writer) (debugger.Source, error) {
	config := f.Config
	config.Fast, config.Stdout, config.Stderr = true, output, output
	return launch.Source(ctx, path, config)
}
