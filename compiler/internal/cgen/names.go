package cgen

// The names that a program's own C expects to find. Each is written only if the program uses it.

import (
	"regexp"
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/internal/ir"
)

// publicNames lets the program's own C call a class or a data type T by the name CEU_T.
func (g *generator) publicNames() {
	offer := func(t *ir.Type) {
		name := "CEU_" + t.Name
		used := g.ownNames[name] || slices.Contains(g.program.Names, name)
		if used && t.C == "ceu_"+t.Name && !isAllCapitals(t.Name) {
			g.line("#define ", name, " ", t.C)
		}
	}
	for _, t := range g.program.Data {
		offer(t)
	}
	for _, u := range g.program.Units {
		offer(u.Type)
	}
}

// isAllCapitals reports whether CEU_name could be one of the runtime's macros, none of which has a single letter.
func isAllCapitals(name string) bool { return len(name) > 1 && name == strings.ToUpper(name) }

// heldName is what release 0.12 calls the values of an answer whose result is a pointer.
func heldName(values *ir.Type) string { return values.C + "h" }

func (g *generator) heldNames() {
	for _, t := range g.program.Data {
		if strings.HasSuffix(t.C, "_") && g.ownNames[heldName(t)] {
			g.line("#define ", heldName(t), " ", t.C)
		}
	}
}

var numberLimit = regexp.MustCompile(`^(?:U(8|16|32|64)_MAX|S(8|16|32|64)_(MIN|MAX))$`)

// numberLimits defines U8_MAX, S16_MIN and the like, unless the program's C may have.
func (g *generator) numberLimits() {
	for _, name := range g.program.Names {
		if !g.ownNames[name] {
			g.numberLimit(name)
		}
	}
}

// numberLimit defines name if it is that of a limit.
func (g *generator) numberLimit(name string) {
	if numberLimit.MatchString(name) {
		g.line("#ifndef ", name)
		g.line("#define ", name, " ", strings.NewReplacer("U", "UINT", "S", "INT").Replace(name[:1]), name[1:])
		g.line("#endif")
	}
}
