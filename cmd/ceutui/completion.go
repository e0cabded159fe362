package main

import (
	"path/filepath"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/ceutui/ceutui/boardlink"
	"github.com/ceutui/ceutui/themes"
)

// addHelpAndCompletion adds cobra's own two commands, and tells the shell what each argument can be.
func addHelpAndCompletion(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	// Without a function, a command that has subcommands completes no files.
	root.ValidArgsFunction = cobra.FixedCompletions(nil, cobra.ShellCompDirectiveDefault)
	completeFlags(root)
	for _, cmd := range root.Commands() {
		completeFlags(cmd)
		switch cmd.Name() {
		case "help":
			cmd.Long, cmd.Example = "Prints a command's description, examples and flags.", "  ceutui help run"
		case "completion":
			cmd.Long = "Prints completions for bash, zsh, fish or powershell. `ceutui completion SHELL --help` says where to put them."
			cmd.Example = "  source <(ceutui completion bash)"
		case "run", "check", "test":
			cmd.ValidArgsFunction = filesOf("ceu", "felm", "lua")
		case "debug":
			cmd.ValidArgsFunction = filesOf("ceu", "felm", "lua", "ceurec")
		case "build", "flash", "attach":
			cmd.ValidArgsFunction = filesOf("ceu")
		case "boards", "doctor", "monitor", "man":
			cmd.ValidArgsFunction = cobra.NoFileCompletions
		}
	}
}

func filesOf(extensions ...string) cobra.CompletionFunc {
	return cobra.FixedCompletions(extensions, cobra.ShellCompDirectiveFilterFileExt)
}

func completeFlags(cmd *cobra.Command) {
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if complete := flagCompletion(flag); complete != nil {
			_ = cmd.RegisterFlagCompletionFunc(flag.Name, complete) // it fails only for a flag that has one already
		}
	})
}

func flagCompletion(flag *pflag.Flag) cobra.CompletionFunc {
	if c, ok := flag.Value.(choice); ok {
		return cobra.FixedCompletions(c.allowed, cobra.ShellCompDirectiveNoFileComp)
	}
	switch flag.Name {
	case "script":
		return filesOf("script")
	case "include":
		return cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs)
	case "theme":
		return completeThemes
	case "port":
		return completePorts
	}
	return nil
}

func completeThemes(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	return themes.Names(filepath.Join(configDir(), "themes")), cobra.ShellCompDirectiveDefault
}

func completePorts(*cobra.Command, []string, string) (names []string, _ cobra.ShellCompDirective) {
	ports, _ := boardlink.Ports() // a shell has nowhere to show an error
	for _, port := range ports {
		names = append(names, port.Name)
	}
	return names, cobra.ShellCompDirectiveDefault
}
