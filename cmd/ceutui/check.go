package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/ceutui/ceutui/compiler"
	"github.com/ceutui/ceutui/internal/atomicfile"
	"github.com/ceutui/ceutui/internal/launch"
)

func init() { commands = append(commands, newCheckCommand) }

type checkFlags struct {
	programFlags
	witness string
	dot     string
	budget  uint32
}

func newCheckCommand() *cobra.Command {
	var flags checkFlags
	cmd := &cobra.Command{
		Use:   "check FILE...",
		Short: "Print diagnostics, without calling a C compiler",
		Long:  "Prints diagnostics, without calling a C compiler. For Céu that includes the temporal analysis: nondeterminism and unreachable code.",
		Example: `  ceutui check main.ceu blink.ceu
  ceutui check main.ceu --witness conflict.script`,
		Args: someFiles,
		RunE: flags.check,
	}
	flags.register(cmd)
	cmd.Flags().StringVar(&flags.witness, "witness", "", "write the inputs that lead to the first conflict to the script `FILE`")
	cmd.Flags().StringVar(&flags.dot, "dot", "", "write the automaton to `FILE`, for Graphviz")
	cmd.Flags().Uint32Var(&flags.budget, "budget", compiler.FullBudget, "give the temporal analysis `STEPS`; 0 skips it")
	return cmd
}

func (f *checkFlags) check(cmd *cobra.Command, paths []string) (err error) {
	exports := f.witness != "" || f.dot != ""
	if exports && (len(paths) > 1 || f.budget == 0) {
		return usagef("--witness and --dot take one program, and a budget above 0")
	}
	for _, path := range paths {
		verdict := launch.Analyse(cmd.Context(), path, int(f.budget), f.Config)
		analysis, list := verdict.Analysis, verdict.Diagnostics
		if stopped := cmd.Context().Err(); stopped != nil {
			return stopped
		}
		if printDiagnostics(cmd.ErrOrStderr(), list); list.HasErrors() {
			err = exitStatus(exitFailure)
		}
		for _, note := range verdict.Notes {
			fmt.Fprintln(cmd.ErrOrStderr(), note.Headline())
		}
		switch {
		case exports && analysis != nil:
			if failed := f.export(cmd, analysis); failed != nil {
				return failed
			}
		case exports && err == nil:
			return usagef("--witness and --dot are for Céu programs")
		}
	}
	return err
}

func (f *checkFlags) export(cmd *cobra.Command, analysis *compiler.Analysis) error {
	if f.dot != "" {
		if err := writeExport(analysis, f.dot, analysis.DOT()); err != nil {
			return err
		}
	}
	switch {
	case f.witness == "":
		return nil
	case len(analysis.Findings) == 0:
		fmt.Fprintln(cmd.ErrOrStderr(), "no conflict was found, so no witness was written")
		return nil
	}
	return writeExport(analysis, f.witness, analysis.Findings[0].Script())
}

func writeExport(analysis *compiler.Analysis, path, text string) error {
	if err := launch.RefuseSource(analysis.Files, path); err != nil {
		return err
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	})
}
