package cgen

import (
	"slices"
	"unicode"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/internal/ir"
	"github.com/ceutui/ceutui/internal/ctext"
)

// C++ allows no object with a constructor in a union, so there a block that may hold one shares no memory.

// An objectFinder guesses which types are such objects.
type objectFinder struct {
	declared map[string]bool // by the program's own C: true for a class, false for a plain typedef
	holds    map[*ir.Type]bool
}

func newObjectFinder(natives []ir.Native) *objectFinder {
	f := &objectFinder{declared: map[string]bool{}, holds: map[*ir.Type]bool{}}
	for _, native := range natives {
		tokens, structs := ctext.Code(native.Code), map[string]bool{}
		for i := 1; i+1 < len(tokens); i++ {
			switch before, name, after := tokens[i-1], tokens[i], tokens[i+1]; {
			case before == "class", structs[name] && after == "(":
				f.declared[name] = true
			case before == "struct":
				structs[name] = true
			case before == "}" && after == ";":
				f.declared[name] = false
			}
		}
	}
	return f
}

// inType takes a type from a header for a class if its name starts with a capital, as String and Servo do.
func (f *objectFinder) inType(t *ir.Type) bool {
	holds, known := f.holds[t]
	if known {
		return holds
	}
	f.holds[t] = false
	switch t.Kind {
	case debuginfo.Native:
		if holds, known = f.declared[t.C]; !known {
			holds = unicode.IsUpper(rune(t.C[0]))
		}
	case debuginfo.Array, debuginfo.Vector, debuginfo.Pool, debuginfo.Tree:
		holds = t.Len != nil && slices.ContainsFunc(itemTypes(t), f.inType)
	case debuginfo.Org:
		holds = slices.ContainsFunc(t.Units, func(u *ir.Unit) bool { return f.inMemory(u.Memory) })
	default:
		holds = slices.ContainsFunc(t.AllFields(), func(field *ir.Field) bool { return f.inType(field.Type) })
	}
	f.holds[t] = holds
	return holds
}

func (f *objectFinder) inMemory(m *ir.Memory) bool {
	return slices.ContainsFunc(m.Vars, func(v *ir.Var) bool { return f.inType(v.Type) }) || slices.ContainsFunc(m.Parts, f.inMemory)
}

// keptApart is m with the parts that may hold objects beside the others, not over them.
func (f *objectFinder) keptApart(m *ir.Memory) *ir.Memory {
	rest := &ir.Memory{Parallel: m.Parallel}
	apart := &ir.Memory{Vars: m.Vars, Parts: []*ir.Memory{rest}, Parallel: true}
	for _, part := range m.Parts {
		if f.inMemory(part) {
			apart.Parts = append(apart.Parts, f.keptApart(part))
		} else {
			rest.Parts = append(rest.Parts, part)
		}
	}
	return apart
}

// unitMemory writes the members of a unit, twice if C++ needs them otherwise.
func (g *generator) unitMemory(m *ir.Memory) {
	if slices.ContainsFunc(m.Parts, g.objects.inMemory) {
		g.line("#ifdef __cplusplus")
		g.memory(g.objects.keptApart(m))
		g.line("#else")
		g.file = nil // C may have skipped the last #line
		defer func() {
			g.line("#endif")
			g.file = nil
		}()
	}
	g.memory(m)
}
