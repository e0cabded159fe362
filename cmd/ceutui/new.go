package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ceutui/ceutui/boardlink"
	"github.com/ceutui/ceutui/compiler/source"
	"github.com/ceutui/ceutui/examples"
)

func init() { commands = append(commands, newNewCommand) }

type newFlags struct{ template, board, dialect string }

func newNewCommand() *cobra.Command {
	flags := newFlags{dialect: examples.Dialects()[0]}
	cmd := &cobra.Command{
		Use:   "new [FILE]",
		Short: "Start a program from a template",
		Long: "Writes a small Céu program, and a script of the same name that tests it. It never overwrites a file.\n" +
			"The name gets .ceu if it has no extension. For a folder, or with no name, it is main.ceu.",
		Example: `  ceutui new
  ceutui new blink --board uno
  ceutui new timer --dialect 0.30`,
		Args: cobra.MaximumNArgs(1),
		RunE: flags.create,
	}
	cmd.Flags().Var(choice{&flags.template, []string{examples.Host, examples.Arduino}}, "template", "what it runs on (default: host)")
	cmd.Flags().Var(choice{&flags.board, boardlink.BoardNames()}, "board", "the same as --template arduino")
	cmd.Flags().Var(choice{&flags.dialect, examples.Dialects()}, "dialect", "the version of Céu")
	cmd.MarkFlagsMutuallyExclusive("template", "board")
	return cmd
}

func (f *newFlags) create(cmd *cobra.Command, args []string) error {
	program, err := newProgramPath(strings.Join(args, ""))
	if err != nil {
		return err
	}
	template := examples.Host
	if f.board != "" || f.template == examples.Arduino {
		template = examples.Arduino
	}
	script, err := examples.NewIn(f.dialect, template, program)
	if err != nil {
		return err
	}
	program, script = source.PrintableLine(program), source.PrintableLine(script)
	out := cmd.OutOrStdout()
	fmt.Fprintf(out, "Wrote %[1]s and %[2]s.\n  Open:   ceutui %[1]s\n  Test:   ceutui run %[1]s --script %[2]s\n", program, script)
	if f.board != "" {
		program += " --board " + f.board
	}
	if template == examples.Arduino {
		fmt.Fprintln(out, "  Upload: ceutui flash", program)
	}
	return nil
}

func newProgramPath(name string) (string, error) {
	info, err := os.Stat(name)
	switch extension := filepath.Ext(name); {
	case name == "" || os.IsPathSeparator(name[len(name)-1]) || err == nil && info.IsDir():
		return filepath.Join(name, "main.ceu"), nil
	case extension != "" && extension != ".ceu":
		return "", usagef("the templates are in Céu, so the name must end in .ceu")
	case strings.TrimSuffix(filepath.Base(name), extension) == "arduino":
		return "", usagef("a program called arduino.ceu would hide the built-in include; for the Arduino template, use --template arduino")
	case extension == "":
		return name + ".ceu", nil
	}
	return name, nil
}
