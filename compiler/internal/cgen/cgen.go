// Package cgen writes the IR as C, which also compiles as C++, and describes it for the debugger.
//
// A unit becomes a struct and a function that runs one of its trails from a gate to the next.
// Each thing that can happen (an input, a deadline, an emit, a death) becomes a walk: one function
// for each unit that can be concerned, which looks only at the slots where it matters.
// The rest is in the runtime's headers, which the result includes from "ceu/".
package cgen

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/source"
	"github.com/ceutui/ceutui/internal/ctext"
)

// Options say what the C is for.
type Options struct {
	Debug bool
	Lines bool   // #line directives make the C compiler name Céu's lines
	Build string // identifies the source
	Files []*source.File
}

// A Result is a program in C.
type Result struct {
	C       string
	Header  string // its events, for whoever embeds it
	Info    *debuginfo.Program
	Threads bool

	Interrupts []string // the first argument, in C, of each handler that the platform attaches
}

type generator struct {
	writer
	program *ir.Program
	main    *ir.Unit
	options Options

	number  map[*ir.Gate]int // in its unit, from 1
	index   map[*ir.Gate]int // in the program
	gates   []*ir.Gate
	byKind  map[debuginfo.GateKind][]*ir.Gate
	byEvent map[*ir.Event][]*ir.Gate
	holders map[*ir.Unit][]*ir.Gate // the gates that hold instances of a unit
	noticed map[*ir.Unit]bool       // the end of an instance, or of something in it, can be seen
	defined map[*ir.Type]bool

	ownNames   map[string]bool // in the program's native blocks
	namesInC   map[string]bool // in all the C of a modern program
	interrupts []string
	objects    *objectFinder

	routine
}

// bytesPerSite is a generous guess at the C for a statement, which spares growing the output.
const bytesPerSite = 400

// Generate writes a program as C.
func Generate(p *ir.Program, options Options) Result {
	g := &generator{
		program: p, main: p.Units[0], options: options,
		number: map[*ir.Gate]int{}, index: map[*ir.Gate]int{},
		byKind: map[debuginfo.GateKind][]*ir.Gate{}, byEvent: map[*ir.Event][]*ir.Gate{},
		holders: map[*ir.Unit][]*ir.Gate{}, noticed: map[*ir.Unit]bool{},
		defined: map[*ir.Type]bool{}, ownNames: map[string]bool{}, objects: newObjectFinder(p.Natives),
	}
	for _, native := range p.Natives {
		maps.Copy(g.ownNames, ctext.Names(native.Code))
	}
	g.findNamesInC()
	g.directives = options.Lines
	g.out.Grow(bytesPerSite * len(p.Sites))
	g.numberGates()
	g.findNoticed()
	info, layout := g.describe()

	g.prologue()
	g.definitions()
	g.prototypes()
	g.reactions()
	for _, fn := range p.Funcs {
		g.function(fn)
	}
	for _, u := range p.Units {
		g.unitCode(u)
	}
	g.tables(layout)
	g.line(`#include "ceu/driver.h"`)
	return Result{C: g.out.String(), Header: g.header(), Info: info, Threads: g.has(debuginfo.ThreadGate), Interrupts: g.interrupts}
}

// numberGates gives the gates that trails resume from the low numbers, so that C's switch is a dense table.
func (g *generator) numberGates() {
	rank := func(gate *ir.Gate) int {
		if resumable(gate) {
			return 0
		}
		return 1
	}
	for _, u := range g.program.Units {
		sorted := slices.Clone(u.Gates)
		slices.SortStableFunc(sorted, func(a, b *ir.Gate) int { return cmp.Compare(rank(a), rank(b)) })
		for i, gate := range sorted {
			g.number[gate], g.index[gate] = i+1, len(g.gates)
			g.gates = append(g.gates, gate)
			g.byKind[gate.Kind] = append(g.byKind[gate.Kind], gate)
			if gate.Event != nil {
				g.byEvent[gate.Event.Walked()] = append(g.byEvent[gate.Event.Walked()], gate)
			}
			if gate.Kind.HoldsInstances() {
				for _, held := range gate.Owns {
					g.holders[held] = append(g.holders[held], gate)
				}
			}
		}
	}
}

func resumable(gate *ir.Gate) bool { return gate.Kind.Waits() && !onlyShown(gate) }

// onlyShown reports whether nothing but the debugger cares that a gate is open.
func onlyShown(gate *ir.Gate) bool {
	return gate.Kind == debuginfo.ForeverGate || gate.Kind == debuginfo.JoinGate
}

func (g *generator) has(kind debuginfo.GateKind) bool { return len(g.byKind[kind]) > 0 }

func (g *generator) watches() bool { return g.program.Uses.Liveness || g.program.Uses.NodeWatches }

// findNoticed spreads "someone can see this end" from units to those that hold them.
func (g *generator) findNoticed() {
	var mark func(u *ir.Unit)
	mark = func(u *ir.Unit) {
		if g.noticed[u] {
			return
		}
		g.noticed[u] = true
		for _, holder := range g.holders[u] {
			mark(holder.Unit)
		}
		if u.Frame != nil {
			for _, caller := range u.Frame.Callers {
				mark(caller)
			}
		}
	}
	for _, u := range g.program.Units {
		if u.Watched && !isNear(u) || slices.ContainsFunc(u.Gates, g.releaseNoticed) {
			mark(u)
		}
	}
}

// releaseNoticed reports whether aborting a gate can end something that is watched.
func (g *generator) releaseNoticed(gate *ir.Gate) bool {
	uses := g.program.Uses
	return gate.Nodes && uses.NodeWatches ||
		gate.Kind == debuginfo.FinalizeGate && uses.LateNotices && g.watches() ||
		slices.ContainsFunc(gate.Owns, func(u *ir.Unit) bool { return g.noticed[u] })
}

// hasOrgHeader reports whether the instances of u start with the runtime's header.
func (g *generator) hasOrgHeader(u *ir.Unit) bool {
	return u != g.main || g.options.Debug || g.program.Uses.UnitIDs || g.program.Uses.Liveness
}

// call is a call of the function that a unit has for a job. The main program's take no instance.
func call(u *ir.Unit, job, instance string, args ...string) string {
	if u.ID != 0 {
		args = append([]string{instance}, args...)
	}
	return u.Type.C + "__" + job + "(" + strings.Join(args, ", ") + ")"
}

// signature is the head of that function.
func signature(u *ir.Unit, result, job string, params ...string) string {
	if u.ID == 0 && len(params) == 0 {
		params = []string{"void"}
	}
	return "CEU_STATIC " + result + " " + call(u, job, u.Type.C+" *ceu_self CEU_UNUSED", params...)
}
