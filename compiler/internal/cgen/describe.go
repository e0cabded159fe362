package cgen

import (
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/compiler/source"
)

// A describer builds the debug info, and the C expressions of the layout that it refers to.
type describer struct {
	*generator
	info   *debuginfo.Program
	layout []string
	refs   map[string]debuginfo.Ref
	files  map[*source.File]int
	types  map[typeKey]int
	sized  map[*ir.Type]bool // natives that the program holds by value, so C knows their size
}

type typeKey struct {
	kind    debuginfo.TypeKind
	name, c string
}

func (g *generator) describe() (*debuginfo.Program, []string) {
	d := &describer{
		generator: g, info: &debuginfo.Program{Build: g.options.Build, SimulatesTime: g.program.Uses.AsyncTime},
		refs: map[string]debuginfo.Ref{}, files: map[*source.File]int{}, types: map[typeKey]int{}, sized: map[*ir.Type]bool{},
	}
	d.ref("0")
	for _, f := range g.options.Files {
		d.fileIndex(f)
	}
	d.findSized()
	d.describeRuntime()
	d.describeCode()
	d.describeVars()
	d.describeUnits()
	d.describeGates()
	return d.info, d.layout
}

func (d *describer) ref(expr string) debuginfo.Ref {
	ref, known := d.refs[expr]
	if !known {
		ref = debuginfo.Ref(len(d.layout))
		d.refs[expr], d.layout = ref, append(d.layout, expr)
	}
	return ref
}

func (d *describer) offset(c, member string) debuginfo.Ref {
	return d.ref("offsetof(" + c + ", " + member + ")")
}

func (d *describer) size(c string) debuginfo.Ref { return d.ref("sizeof(" + c + ")") }

func (d *describer) fileIndex(f *source.File) int {
	index, known := d.files[f]
	if !known {
		index = len(d.info.Files)
		d.files[f] = index
		d.info.Files = append(d.info.Files, debuginfo.File{Name: f.Name, Path: f.Path, Text: f.Text})
	}
	return index
}

func (d *describer) position(p source.Pos) debuginfo.Pos {
	if !p.IsValid() {
		return debuginfo.Pos{Line: 1, Col: 1}
	}
	return debuginfo.Pos{File: d.fileIndex(p.File), Line: int(p.Line), Col: int(p.Col)}
}

func varID(v *ir.Var) int {
	if v == nil {
		return debuginfo.None
	}
	return v.ID
}

func trailID(t *ir.Trail) int {
	if t == nil {
		return debuginfo.None
	}
	return t.ID
}

func funcID(f *ir.Func) int {
	if f == nil {
		return debuginfo.None
	}
	return f.ID
}

func (d *describer) describeRuntime() {
	d.info.Numbers = debuginfo.Numbers{
		IntSize: d.size("int"), LongSize: d.size("long"), DoubleSize: d.size("double"), CharIsUnsigned: d.ref("CEU_IS_UNSIGNED(char)"),
	}
	r := &d.info.Runtime
	r.PointerSize, r.TimeSize = d.size("void *"), d.size("ceu_time")
	r.OrgUnit, r.OrgUnitSize, r.OrgAlive = d.offset("ceu_org", "unit"), d.size("ceu_unit"), d.offset("ceu_org", "alive")
	if d.usesPools() {
		r.OrgNext, r.PoolFirst = d.offset("ceu_org", "next"), d.offset("ceu_pool", "first")
	}
	if d.program.Uses.Vectors {
		r.VectorItems, r.VectorLen, r.VectorLenSize = d.offset("ceu_vector", "items"), d.offset("ceu_vector", "len"), d.size("size_t")
	}
	if d.program.Uses.Vectors && d.program.Uses.Modern {
		r.VectorRoom, r.VectorGrows = d.offset("ceu_vector", "room"), d.offset("ceu_vector", "grows")
	}
	if d.program.Uses.Rings {
		r.VectorFirst = d.offset("ceu_vector", "first")
	}
	if d.hasInnerVectors() {
		r.VectorInside = d.offset("ceu_vector", "inside")
	}
}

func (d *describer) describeCode() {
	d.info.Sites = make([]debuginfo.Site, len(d.program.Sites))
	for i, s := range d.program.Sites {
		d.info.Sites[i] = debuginfo.Site{
			Pos: d.position(s.Pos), Kind: s.Kind, Unit: s.Unit.ID,
			Func: funcID(s.Func), Trail: trailID(s.Trail), Scope: varID(s.Scope), Step: s.Step,
		}
	}
	for _, t := range d.program.Trails {
		d.info.Trails = append(d.info.Trails, debuginfo.Trail{Parent: trailID(t.Parent), Site: t.Site.ID, Branch: t.Branch, Pos: d.position(t.Pos)})
	}
	for _, fn := range d.program.Funcs {
		described := debuginfo.Func{Name: fn.Name, Pos: d.position(fn.Pos), Code: fn.Code}
		for _, param := range fn.Named {
			described.Params = append(described.Params, param.ID)
		}
		d.info.Funcs = append(d.info.Funcs, described)
	}
	for _, e := range d.program.Events {
		described := debuginfo.Event{Name: e.Name, Dir: e.Dir, Pos: d.position(e.Pos), Args: d.typeIndex(e.Args), Thrown: e.Thrown}
		if d.program.Uses.Modern {
			described.Pin = debuginfo.ModernPin(e.Name)
		}
		d.info.Events = append(d.info.Events, described)
	}
}

func (d *describer) at(v *ir.Var) debuginfo.Ref {
	switch {
	case v == nil:
		return 0
	case v.Func != nil:
		return d.offset(v.Func.FrameName(), v.C)
	}
	return d.offset(v.Unit.Type.C, v.C)
}

func (d *describer) describeVars() {
	for _, v := range d.program.Vars {
		described := debuginfo.Var{
			Name: v.Name, Pos: d.position(v.Pos), Unit: v.Unit.ID, Func: funcID(v.Func), Prev: varID(v.Prev),
			Hidden: v.Hidden || strings.HasPrefix(v.Name, "ceu_"), // the checker declares some, whose values others refer to
		}
		if v.Hidden && v.Type.Kind != debuginfo.Org && v.Type.Kind != debuginfo.Pool {
			described.Type = d.typeIndex(&ir.Type{Kind: debuginfo.Void, Name: "void"})
		} else {
			described.Type, described.At = d.typeIndex(v.Type), d.at(v)
		}
		d.info.Vars = append(d.info.Vars, described)
	}
}

func (d *describer) describeUnits() {
	_, slotSize := d.slotType()
	first := 0
	for _, u := range d.program.Units {
		described := debuginfo.Unit{
			Name: u.Name, Kind: u.Kind, Pos: d.position(u.Pos), Size: d.size(u.Type.C),
			Slots: u.Slots, SlotsAt: d.offset(u.Type.C, "slots"), SlotSize: slotSize,
			FirstGate: first, Gates: len(u.Gates), Outer: debuginfo.None, Node: debuginfo.None,
		}
		first += len(u.Gates)
		for _, member := range u.Members {
			described.Members = append(described.Members, member.ID)
		}
		if u.Outer != nil {
			described.Outer, described.OuterAt = u.Outer.ID, d.at(u.OuterVar)
		}
		if u.Code != nil {
			described.Code, described.Params = true, u.Code.Params
		}
		if f := u.Frame; f != nil {
			described.Node, described.CallerAt = f.Node.ID, d.at(f.CallerVar)
		}
		d.info.Units = append(d.info.Units, described)
	}
}

func (d *describer) describeGates() {
	d.info.Gates = slices.Grow(d.info.Gates, len(d.gates))
	for _, gate := range d.gates {
		described := debuginfo.Gate{
			Kind: gate.Kind, Unit: gate.Unit.ID, Slot: gate.Slot, Site: gate.Site.ID, Label: gate.Label,
			Event: debuginfo.None, Var: debuginfo.None, Pause: debuginfo.None, At: d.at(gate.Var),
			Call: gate.Call, Lock: gate.Lock != nil, Catch: gate.Takes != nil,
		}
		if gate.Event != nil {
			described.Event = gate.Event.ID
		}
		if gate.Kind == debuginfo.EventGate {
			described.At = d.at(gate.Owner)
		}
		if gate.Lock != nil {
			described.At = d.at(gate.Lock)
		}
		if gate.Kind.HoldsInstances() || gate.Kind == debuginfo.ResourceGate {
			described.Var = varID(gate.Var)
		}
		if gate.Pause != nil {
			described.Pause = d.index[gate.Pause]
		}
		d.info.Gates = append(d.info.Gates, described)
	}
}

func (d *describer) findSized() {
	hold := func(t *ir.Type) {
		for t.Kind == debuginfo.Array || t.Kind == debuginfo.Vector {
			t = t.Elem
		}
		d.sized[t] = true
	}
	for _, v := range d.program.Vars {
		hold(v.Type)
	}
	for _, t := range d.program.Data {
		for _, field := range t.AllFields() {
			hold(field.Type)
		}
	}
}

func (d *describer) typeIndex(t *ir.Type) int {
	if t == nil {
		return debuginfo.None
	}
	key := typeKey{t.Kind, t.Name, t.C}
	if t.Len != nil {
		key.c += d.expr(t.Len)
	}
	if index, known := d.types[key]; known {
		return index
	}
	index := len(d.info.Types)
	d.types[key] = index
	d.info.Types = append(d.info.Types, debuginfo.Type{})
	described := d.describeType(t) // may grow Types
	d.info.Types[index] = described
	return index
}

func (d *describer) describeType(t *ir.Type) debuginfo.Type {
	described := debuginfo.Type{Kind: t.Kind, Name: t.Name, Elem: d.typeIndex(t.Elem)}
	if t.Kind == debuginfo.Void || t.Kind == debuginfo.Native && !d.sized[t] {
		described.Kind = debuginfo.Void
		return described
	}
	described.Size = d.ref(d.expr(ir.SizeOf(t)))
	if t.Len != nil {
		described.Len, described.Bounded = d.ref(d.expr(t.Len)), true
	}
	if t.Kind == debuginfo.Native {
		described.Class = d.ref("__builtin_classify_type(*(" + t.C + " *)0)")
		described.IsUnsigned = d.ref("CEU_IS_UNSIGNED(" + t.C + ")")
	}
	described.Fields = d.describeFields(t, "", t.Fields)
	for _, tag := range t.Tags {
		described.Tags = append(described.Tags, debuginfo.Tag{Name: tag.Name, Fields: d.describeFields(t, "as."+tag.C+".", tag.Fields)})
	}
	if t.Lineage != nil {
		_, described.TagSize = d.tagType()
		described.FirstTag = t.Lineage.Tag
		if t.Lineage.Number != nil {
			described.Numbered, described.Number = true, d.ref(d.expr(&ir.Cast{C: "uint32_t", X: t.Lineage.Number}))
		}
		for _, sub := range t.Lineage.Family {
			described.Family = append(described.Family, d.typeIndex(sub))
		}
	}
	if t.Kind == debuginfo.Union {
		_, described.TagSize = d.tagType()
		if t.Recursive {
			described.TagAt = d.offset("ceu_node", "tag")
		}
	}
	return described
}

func (d *describer) describeFields(t *ir.Type, path string, fields []*ir.Field) []debuginfo.Field {
	var described []debuginfo.Field
	for _, f := range fields {
		if f.Type.IsEvent() {
			continue
		}
		described = append(described, debuginfo.Field{Name: f.Name, Type: d.typeIndex(f.Type), At: d.offset(t.C, path+f.C)})
	}
	return slices.Clip(described)
}
