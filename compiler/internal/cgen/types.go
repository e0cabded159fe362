package cgen

import (
	"slices"
	"strconv"
	"strings"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/internal/ctext"
)

// definitions writes the program's own C, and its types in an order that C accepts.
func (g *generator) definitions() {
	g.line()
	for _, t := range g.program.Data {
		g.line("typedef ", structName(t), " ", t.C, ";")
	}
	for _, u := range g.program.Units {
		g.line("typedef struct ", u.Type.C, " ", u.Type.C, ";")
	}
	for _, e := range g.program.Events {
		if e.Dir != debuginfo.Internal && e.Args != nil {
			g.line("typedef ", e.Args.C, " ", valuesName(e), ";")
		}
	}
	g.publicNames()
	g.heldNames()
	g.modernNames()
	g.natives(true)
	g.natives(false)
	g.numberLimits()
	for _, t := range g.program.Data {
		g.define(t)
	}
	for _, u := range g.program.Units {
		g.define(u.Type)
	}
	g.line()
	g.line("static ", g.main.Type.C, " ceu_main;")
	for _, global := range g.program.Globals {
		g.line("static ", declarator(global.Type.C, global.Name), ";")
	}
	g.line()
	g.line(`#include "ceu/outputs.h"`)
	g.line(`#include "ceu/reactions.h"`)
	g.posts()
	g.dataFunctions()
	for _, macro := range g.program.Macros {
		g.macro(macro)
	}
}

func (g *generator) macro(m *ir.Macro) {
	g.line()
	if m.Unless != "" {
		g.line("#ifdef ", m.Unless)
		g.line("#define ", m.Name, " ", m.Unless)
		g.line("#else")
		defer g.line("#endif")
	}
	head := "#define " + g.expr(ir.Apply(m.Name, m.Params...))
	if len(m.Saves) == 0 {
		g.line(head, " ", g.expr(m.Body))
		return
	}
	g.line(head, " CEU_AFTER( \\")
	g.indented(func() {
		for _, save := range m.Saves {
			g.line(g.expr(save), "; \\")
		}
		g.line(", ", g.expr(m.Body), ")")
	})
}

// natives writes native blocks. The values of an event are defined ahead of the first block that
// names their struct, and otherwise after them all, since they may have types that the blocks declare.
func (g *generator) natives(pre bool) {
	for _, native := range g.program.Natives {
		if native.Pre != pre {
			continue
		}
		if !pre {
			g.defineValuesNamed(ctext.Names(native.Code))
		}
		g.line()
		g.file = nil
		g.at(native.Pos)
		g.out.WriteString(native.Code + "\n")
		g.file = nil
	}
}

func (g *generator) defineValuesNamed(names map[string]bool) {
	g.defineModernNamed(names)
	for _, e := range g.program.Events {
		if e.Args != nil && (names[e.Args.C] || names[heldName(e.Args)] || e.Dir != debuginfo.Internal && names[valuesName(e)]) {
			g.define(e.Args)
		}
	}
}

// define writes the struct behind t, after those that it holds by value.
func (g *generator) define(t *ir.Type) {
	if g.defined[t] {
		return
	}
	g.defined[t] = true
	switch t.Kind {
	case debuginfo.Array, debuginfo.Vector, debuginfo.Pool, debuginfo.Tree:
		if t.Len != nil {
			for _, item := range itemTypes(t) {
				g.define(item)
			}
		}
	case debuginfo.Org:
		if len(t.Units) == 1 && t.Units[0].Type == t {
			g.defineUnit(t.Units[0])
		}
	case debuginfo.Record, debuginfo.Union, debuginfo.Option:
		if t.Kind != debuginfo.Option || t.Fields != nil {
			g.defineData(t)
		}
	default:
	}
}

// itemTypes is what the items of a collection can be.
func itemTypes(t *ir.Type) []*ir.Type {
	switch t.Kind {
	case debuginfo.Pool:
		var all []*ir.Type
		for _, u := range t.Elem.Units {
			all = append(all, u.Type)
		}
		if all != nil {
			return all
		}
	case debuginfo.Tree:
		all := []*ir.Type{t.Elem.Elem}
		for i := 0; i < len(all); i++ {
			for _, field := range all[i].AllFields() {
				if field.Type.Kind == debuginfo.Node && !field.Type.Borrowed && !slices.Contains(all, field.Type.Elem) {
					all = append(all, field.Type.Elem)
				}
			}
		}
		return all
	default:
	}
	return []*ir.Type{t.Elem}
}

// structName lets the records of a hierarchy be reached through pointers to one another.
func structName(t *ir.Type) string {
	if t.Lineage != nil {
		return "struct CEU_MAY_ALIAS " + t.C
	}
	return "struct " + t.C
}

func (g *generator) defineData(t *ir.Type) {
	fields := t.AllFields()
	for _, field := range fields {
		g.define(field.Type)
	}
	g.line()
	g.braces(structName(t), ";", func() {
		switch {
		case t.Lineage != nil:
			g.line("ceu_tag ", ir.TagField, ";")
		case t.Recursive:
			g.line("ceu_node node;")
		case t.Kind == debuginfo.Union:
			g.line("ceu_tag tag;")
		case len(fields) == 0:
			g.line("char nothing;")
		}
		g.fields(t.Fields)
		if t.Kind != debuginfo.Union || len(fields) == 0 {
			return
		}
		g.braces("union", " as;", func() {
			for _, tag := range t.Tags {
				if len(tag.Fields) > 0 {
					g.braces("struct", " "+tag.C+";", func() { g.fields(tag.Fields) })
				}
			}
		})
	})
}

func (g *generator) fields(fields []*ir.Field) {
	for _, field := range fields {
		g.at(field.Pos)
		g.declare(field.Type, field.C, "")
	}
}

func (g *generator) defineUnit(u *ir.Unit) {
	g.defineHeld(u.Memory)
	g.line()
	g.braces("struct "+u.Type.C, ";", func() {
		if g.hasOrgHeader(u) {
			g.line("ceu_org org;")
		}
		g.linef("ceu_slot slots[%d];", u.Slots)
		g.unitMemory(u.Memory)
	})
}

func (g *generator) defineHeld(m *ir.Memory) {
	for _, v := range m.Vars {
		g.define(v.Type)
	}
	for _, part := range m.Parts {
		g.defineHeld(part)
	}
}

func (g *generator) isEmpty(m *ir.Memory) bool {
	return len(g.kept(m.Vars)) == 0 && !slices.ContainsFunc(m.Parts, func(part *ir.Memory) bool { return !g.isEmpty(part) })
}

func (g *generator) kept(vars []*ir.Var) []*ir.Var {
	return slices.DeleteFunc(slices.Clone(vars), func(v *ir.Var) bool { return v.DebugOnly && !g.options.Debug })
}

// memory writes the members for m. Parts in sequence overlap in a union.
func (g *generator) memory(m *ir.Memory) {
	for _, v := range g.kept(m.Vars) {
		g.at(v.Pos)
		g.declare(v.Type, v.C, "")
	}
	parts := slices.DeleteFunc(slices.Clone(m.Parts), g.isEmpty)
	if m.Parallel || len(parts) < 2 {
		for _, part := range parts {
			g.memory(part)
		}
		return
	}
	g.braces("CEU_NAMELESS union", ";", func() {
		for _, part := range parts {
			if len(part.Vars) == 1 && !slices.ContainsFunc(part.Parts, func(p *ir.Memory) bool { return !g.isEmpty(p) }) {
				g.memory(part)
			} else {
				g.braces("CEU_NAMELESS struct", ";", func() { g.memory(part) })
			}
		}
	})
}

func declarator(c, name string) string {
	if strings.HasSuffix(c, "*") {
		return c + name
	}
	return c + " " + name
}

// declare writes a declaration of name, with init after it.
func (g *generator) declare(t *ir.Type, name, init string) {
	switch {
	case t.Kind == debuginfo.Array:
		g.declare(t.Elem, name+"["+g.room(t.Len)+"]", init)
	case t.IsContainer():
		g.braces("struct", " "+name+init+";", func() {
			g.line(t.C, " head;")
			if t.Len != nil {
				g.items(t)
			}
		})
	default:
		g.line(declarator(t.C, name), init, ";")
	}
}

func (g *generator) items(t *ir.Type) {
	room := g.room(t.Len)
	if t.Kind == debuginfo.Vector {
		room = g.expr(&ir.Binary{Op: "+", X: t.Len, Y: ir.Int(1)})
	}
	kinds := itemTypes(t)
	if len(kinds) == 1 {
		g.declare(kinds[0], "items["+room+"]", "")
		return
	}
	g.braces("union", " items["+room+"];", func() {
		for i, kind := range kinds {
			g.declare(kind, "_"+strconv.Itoa(i+1), "")
		}
	})
}

func (g *generator) room(count ir.Expr) string {
	if count == nil {
		return "1"
	}
	text := g.expr(count)
	if n, err := strconv.Atoi(text); err == nil && n > 0 {
		return text
	}
	return "CEU_ROOM(" + text + ")"
}
