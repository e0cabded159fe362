// Package compiler turns Céu source into C and debug information.
//
// Check reads, preprocesses, parses and checks a program; the Program it returns generates C and
// answers an editor's questions. Each stage is a package under internal.
package compiler

import (
	"embed"
	"io/fs"

	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/compiler/internal/check"
	"github.com/ceutui/ceutui/compiler/internal/core"
	"github.com/ceutui/ceutui/compiler/internal/cpp"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/internal/types"
	"github.com/ceutui/ceutui/compiler/source"
)

// Options say how to read a program.
type Options struct {
	Dialect     string            // one of Dialects; "" detects it
	IncludeDirs []string          // searched after the including file's folder
	Defines     []string          // NAME or NAME=VALUE
	Overlay     map[string]string // unsaved text, by absolute path, read in place of the file
}

// A Program is a main file with its includes, read in one dialect. It is safe for concurrent use.
type Program struct {
	options Options
	text    *cpp.Text
	tree    *syntax.Program // partial after a syntax error
	info    *types.Info
	core    *core.Program // nil after a syntax error
	notes   []diag.Note
}

// Check reads the program at path and applies every static rule but the temporal analysis.
// The Program is never nil. The diagnostics are in the order of the source.
func Check(path string, options Options) (*Program, diag.List) {
	candidates, err := dialectsFor(options.Dialect)
	var main *source.File
	if err == nil {
		main, err = options.read(path)
	}
	if err != nil {
		empty := &syntax.Program{Dialect: dialect.Default, Body: &syntax.Block{}}
		return &Program{options: options, text: &cpp.Text{}, tree: empty}, diag.List{{Rule: "read", Message: err.Error()}}
	}
	best := detect(main, options, options.suitingBinding(candidates))
	p := &Program{options: options, text: best.text, tree: best.Program, core: best.core, notes: best.notes}
	if p.core != nil {
		p.info = p.core.Info
	} else {
		p.info = types.NewInfo()
		best.diags = append(best.diags, guarded(func() diag.List {
			p.info = check.Resolve(p.tree)
			return nil
		})...)
	}
	return p, best.diags.Tidy(best.text.Files)
}

// Notes says how the program was read, where that was not plain: in another dialect than the default,
// or with a feature that was picked for it.
func (p *Program) Notes() []diag.Note { return p.notes }

// Dialect is the dialect that the program was read in.
func (p *Program) Dialect() string { return p.tree.Dialect.String() }

// Files returns the main file, then each included one. It is empty when the main file could not be read.
func (p *Program) Files() []*source.File { return p.text.Files }

func (o Options) read(path string) (*source.File, error) {
	abs := source.Abs(path)
	unsaved, ok := o.Overlay[abs]
	if !ok {
		return source.Read(path)
	}
	text, format, err := source.Decode([]byte(unsaved))
	if err != nil {
		return nil, &source.ReadError{Path: path, Cause: err}
	}
	return &source.File{Name: path, Path: abs, Text: text, Format: format}, nil
}

//go:embed include/*.ceu
var embedded embed.FS

// builtinIncludes holds the files that any program can include.
var builtinIncludes, _ = fs.Sub(embedded, "include") // fails only on a malformed name
