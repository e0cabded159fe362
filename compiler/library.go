package compiler

import (
	"path/filepath"
	"slices"

	"github.com/ceutui/ceutui/compiler/automaton"
	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/temporal"
	"github.com/ceutui/ceutui/compiler/source"
)

// libraryRules are the warnings that the makefiles of libraries switch off, and that their users cannot mend.
var libraryRules = []string{"hides", "uninitialised", "unreachable", "stale-pointer", "tight-loop"}

// withoutLibraryWarnings drops those warnings from the files of libraries.
func (r *reader) withoutLibraryWarnings(diags diag.List) diag.List {
	return slices.DeleteFunc(diags, func(d diag.Diagnostic) bool {
		return d.Severity == diag.Warning && slices.Contains(libraryRules, d.Rule) && r.options.isLibrary(d.Pos.File, r.main)
	})
}

// dropLibraryFindings drops what the temporal analysis finds wholly inside libraries.
func (p *Program) dropLibraryFindings(r *temporal.Result) {
	inLibrary := func(pos source.Pos) bool { return p.options.isLibrary(pos.File, p.Files()[0]) }
	r.Findings = slices.DeleteFunc(r.Findings, func(f automaton.Finding) bool { return inLibrary(f.Sides[0].Pos) && inLibrary(f.Sides[1].Pos) })
	r.Unreachable = slices.DeleteFunc(r.Unreachable, inLibrary)
}

// isLibrary reports whether a file is built in, or lies in an include folder that the main file is not in.
func (o Options) isLibrary(file, main *source.File) bool {
	return file != nil && (file.Path == "" || slices.ContainsFunc(o.IncludeDirs, func(dir string) bool {
		return isInside(file.Path, dir) && !isInside(main.Path, dir)
	}))
}

func isInside(path, dir string) bool {
	relative, err := filepath.Rel(source.Abs(dir), path)
	return err == nil && filepath.IsLocal(relative)
}

// arduinoPrelude is what the makefile of the last Arduino binding includes ahead of every program.
var arduinoPrelude = []string{"arduino/arduino.ceu", "avr.ceu", "pm.ceu"}

// suitingBinding leaves out the modern dialects that came before the last Arduino binding, if the include folders hold that.
func (o Options) suitingBinding(candidates []dialect.Dialect) []dialect.Dialect {
	has := func(name string) bool {
		return slices.ContainsFunc(o.IncludeDirs, func(dir string) bool {
			_, err := o.read(filepath.Join(dir, name))
			return err == nil
		})
	}
	if len(candidates) == 1 || !has(arduinoPrelude[0]) || !slices.ContainsFunc(arduinoPrelude[1:], has) {
		return candidates
	}
	return slices.DeleteFunc(slices.Clone(candidates), func(d dialect.Dialect) bool {
		return d.Has(dialect.Modern) && !d.Has(dialect.ArduinoPrelude)
	})
}
