package cpp

import (
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"unicode/utf8"

	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/compiler/source"
)

type includeKey struct {
	from *source.File
	name string
}

func (p *preprocessor) include(from *source.File, d directive) {
	const hint = "if a file includes itself, guard it with #pragma once"
	p.includes++
	file := p.includedFile(from, d)
	if file == nil {
		return
	}
	width := utf8.RuneCountInString(spell(d.args)) + int(d.argsPos.Col-d.pos.Col)
	p.text.Links = append(p.text.Links, Link{d.pos, width, source.Pos{File: file, Line: 1, Col: 1}})
	switch {
	case p.once[file]:
	case p.includeDepth >= maxIncludeDepth:
		p.exceed(d.argsPos, hint, "includes nest deeper than the limit of %d", maxIncludeDepth)
	case p.includes > maxIncludes:
		p.exceed(d.argsPos, hint, "the program has more than the limit of %d includes", maxIncludes)
	case p.bytesRead+len(file.Text) > maxText:
		p.exceed(d.argsPos, hint, "the program and its includes are larger than the limit of %d MiB", maxText>>20)
	default:
		p.includeDepth++
		p.process(file)
		p.includeDepth--
	}
}

func (p *preprocessor) prelude() {
	for i, name := range p.options.Prelude {
		file, err := p.findIn(p.options.IncludeDirs, name)
		if err != nil && i == 0 {
			return
		} else if err == nil {
			file = p.intern(file)
			p.once[file] = true
			p.process(file)
		}
	}
}

// includedFile loads the file that d names, or reports why it cannot.
func (p *preprocessor) includedFile(from *source.File, d directive) *source.File {
	args := d.args
	if len(args) > 0 && args[0].kind == word {
		args = (&expansion{preprocessor: p, pos: d.pos}).all(args)
	}
	name, ok := includeName(spell(args))
	if !ok {
		p.errorf(d.argsPos, `#include needs a "file" or a <file>`)
		return nil
	}
	key := includeKey{from, name}
	if file := p.resolved[key]; file != nil {
		return file
	}
	file, err := p.find(from, name)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		p.report(diag.Diagnostic{Pos: d.argsPos, Rule: "include", Message: "cannot find " + name, Hint: p.includeHint(name)})
		return nil
	case err != nil:
		p.report(diag.Diagnostic{Pos: d.argsPos, Rule: "include", Message: err.Error()})
		return nil
	}
	p.resolved[key] = p.intern(file)
	return p.resolved[key]
}

func includeName(text string) (string, bool) {
	for _, quotes := range []string{`""`, "<>"} {
		if inner, ok := strings.CutPrefix(text, quotes[:1]); ok {
			name, _, closed := strings.Cut(inner, quotes[1:])
			return strings.ReplaceAll(name, `\`, "/"), closed && name != ""
		}
	}
	return "", false
}

// find looks beside the including file, in the -I folders, beside the main file, then among the built-in files.
func (p *preprocessor) find(from *source.File, name string) (*source.File, error) {
	if filepath.IsAbs(name) {
		return p.options.Read(name)
	}
	var dirs []string
	if from.Path != "" {
		dirs = append(dirs, filepath.Dir(from.Name))
	}
	dirs = append(append(dirs, p.options.IncludeDirs...), filepath.Dir(p.text.Files[0].Name))
	if file, err := p.findIn(dirs, name); !errors.Is(err, fs.ErrNotExist) {
		return file, err
	}
	if p.options.Builtin != nil {
		if data, err := fs.ReadFile(p.options.Builtin, name); err == nil {
			text, _, err := source.Decode(data)
			return &source.File{Name: name, Text: text}, err
		}
	}
	return nil, fs.ErrNotExist
}

func (p *preprocessor) findIn(dirs []string, name string) (*source.File, error) {
	for _, dir := range dirs {
		file, err := p.options.Read(filepath.Join(dir, name))
		if !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, syscall.ENOTDIR) {
			return file, err
		}
	}
	return nil, fs.ErrNotExist
}

// intern gives a file one identity however it was named.
func (p *preprocessor) intern(file *source.File) *source.File {
	known := slices.IndexFunc(p.text.Files, func(f *source.File) bool {
		return f.Path == file.Path && (f.Path != "" || f.Name == file.Name)
	})
	if known >= 0 {
		return p.text.Files[known]
	}
	p.text.Files = append(p.text.Files, file)
	return file
}

func (p *preprocessor) includeHint(name string) string {
	if strings.HasSuffix(name, ".h") {
		return "include a C header inside `native do ... end`, as `##include <" + name + ">`"
	}
	if p.options.Builtin != nil {
		builtin, _ := fs.Glob(p.options.Builtin, "*.ceu") // fails only on a bad pattern
		if near := diag.Suggest(name, builtin); near != "" {
			return "did you mean the built-in " + near + "?"
		}
	}
	return "files are looked for beside the one that includes them; add other folders with -I"
}
