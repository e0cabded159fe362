package compiler

import (
	"crypto/sha256"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/compiler/internal/cgen"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/internal/lower"
	"github.com/ceutui/ceutui/compiler/source"
	"github.com/ceutui/ceutui/internal/ctext"
)

// A Target says what C is generated for.
type Target struct {
	Debug  bool // it reports to the debugger
	Int16  bool // Céu's int has 16 bits, as on a board
	Export bool // people will read it, so it quotes the source instead of using #line
}

// An Output is a program in C, which package runtime completes and builds.
type Output struct {
	Target

	// Failure is an internal error, after which there is no C.
	Failure diag.List

	C      string
	Header string // declares its inputs and outputs
	Info   *debuginfo.Program

	Natives      []string // the C names in its Céu code, sorted
	NativeC      string   // its own C; empty when that is only comments
	Interrupts   []string // the first argument, in C, of each handler that the platform attaches
	Lua, Threads bool

	// Where its own C finds its headers.
	Dir         string
	IncludeDirs []string
}

// Generate turns a program that Check accepted into C. The same source always gives the same C.
func (p *Program) Generate(target Target) (out *Output) {
	out = &Output{Target: target, Info: &debuginfo.Program{}}
	failure := guarded(func() diag.List {
		out = p.generate(target)
		return nil
	})
	out.Failure = failure
	return out
}

func (p *Program) generate(target Target) *Output {
	lowered := p.lower(target)
	result := cgen.Generate(lowered, cgen.Options{
		Debug: target.Debug, Lines: !target.Export, Build: p.buildID(lowered), Files: p.Files(),
	})
	info := result.Info
	info.Dialect, info.IncludeDirs, info.Defines = p.Dialect(), p.options.IncludeDirs, p.options.Defines
	info.Numbers.Int16 = target.Int16

	own := lowered.Raw
	for _, native := range lowered.Natives {
		own = append(own, native.Code)
	}
	own = slices.DeleteFunc(own, func(c string) bool { return ctext.Code(c) == nil })
	return &Output{
		Target: target, C: result.C, Header: result.Header, Info: info,
		Natives: lowered.Names, NativeC: strings.Join(own, "\n"), Lua: lowered.Uses.Lua, Threads: result.Threads,
		Interrupts: result.Interrupts,
		Dir:        filepath.Dir(p.Files()[0].Path), IncludeDirs: p.options.IncludeDirs,
	}
}

func (p *Program) lower(target Target) *ir.Program {
	start := p.tree.Body.Pos()
	if main := p.Files()[0]; start.File != main {
		start = source.Pos{File: main, Line: 1, Col: 1}
	}
	return lower.Program(p.core, lower.Options{Int16: target.Int16, Start: start})
}

// buildID leaves out paths, so that firmware is recognised from any folder. It covers what records
// refer to by number, so that firmware from a release that numbers them otherwise is not.
func (p *Program) buildID(lowered *ir.Program) string {
	hash := sha256.New()
	fmt.Fprintf(hash, "%s %q\n", p.Dialect(), p.options.Defines)
	for _, f := range p.Files() {
		fmt.Fprintf(hash, "%d\n%s", len(f.Text), f.Text)
	}
	for _, site := range lowered.Sites {
		fmt.Fprintln(hash, site.Pos.Line, site.Kind)
	}
	for _, u := range lowered.Units {
		fmt.Fprintln(hash, u.Slots, len(u.Gates))
	}
	fmt.Fprintln(hash, len(lowered.Vars), len(lowered.Events))
	return fmt.Sprintf("%x", hash.Sum(nil)[:8])
}
