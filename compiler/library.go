package compiler

import (
	"path/filepath"
	"slices"

	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/compiler/source"
)

// libraryRules are the warnings that the makefiles of libraries switch off, and that their users cannot mend.
var libraryRules = []string{"hides", "uninitialised", "unreachable", "stale-pointer"}

// withoutLibraryWarnings drops those warnings from the files of libraries.
func (r *reader) withoutLibraryWarnings(diags diag.List) diag.List {
	return slices.DeleteFunc(diags, func(d diag.Diagnostic) bool {
		return d.Severity == diag.Warning && slices.Contains(libraryRules, d.Rule) && r.isLibrary(d.Pos.File)
	})
}

// isLibrary reports whether a file is built in, or lies in an include folder that the main file is not in.
func (r *reader) isLibrary(file *source.File) bool {
	return file != nil && (file.Path == "" || slices.ContainsFunc(r.options.IncludeDirs, func(dir string) bool {
		return isInside(file.Path, dir) && !isInside(r.main.Path, dir)
	}))
}

func isInside(path, dir string) bool {
	relative, err := filepath.Rel(source.Abs(dir), path)
	return err == nil && filepath.IsLocal(relative)
}
