package inspect_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// A grammar is what the generator must know of a dialect.
type grammar struct {
	dialect       string
	levels        [][]string // of the binary operators, the loosest first
	not, cast     string
	integers      []string
	reals         []string
	opening, decl string
}

var (
	sizedIntegers = strings.Fields("char int s8 s16 s32 s64 u8 u16 u32 u64")
	tightLevels   = [][]string{{"<<", ">>"}, {"+", "-"}, {"*", "/", "%"}}

	modern = grammar{
		dialect: "0.10", not: "not ", cast: "(%s) ", decl: "var ", opening: "native do\n##include \"show.h\"\nend\nnative @plain _uint8_t, _short, _size_t, _long;",
		levels:   append([][]string{{"or"}, {"and"}, {"==", "!=", "<", "<=", ">", ">="}, {"|"}, {"^"}, {"&"}}, tightLevels...),
		integers: append(strings.Fields("uint byte word _uint8_t _short _size_t _long"), sizedIntegers...), reals: strings.Fields("float f32 f64"),
	}
	earliest = grammar{
		dialect: "0.1", not: "!", cast: "<%s> ", opening: "C do\n#include \"show.h\"\nend",
		levels:   append([][]string{{"||"}, {"&&"}, {"|"}, {"^"}, {"&"}, {"==", "!="}, {"<", "<=", ">", ">="}}, tightLevels...),
		integers: sizedIntegers,
	}
)

// A term is an expression with no more brackets than it needs.
type term struct {
	text  string
	level int
}

// A generator makes expressions whose value C defines.
type generator struct {
	*rand.Rand
	grammar
}

func (g generator) pick(list ...string) string { return list[g.IntN(len(list))] }

func (g generator) atom(text string) term { return term{text, len(g.levels)} }

func (t term) within(level int) string {
	if t.level < level {
		return "(" + t.text + ")"
	}
	return t.text
}

func (g generator) infix(x term, op string, y term) term {
	for level, ops := range g.levels {
		for _, known := range ops {
			if known == op {
				return term{x.within(level) + " " + op + " " + y.within(level+1), level}
			}
		}
	}
	panic("no operator " + op)
}

func (g generator) prefix(op string, x term) term { return g.atom(op + x.within(len(g.levels))) }

func (g generator) castTo(name string, x term) term { return g.prefix(fmt.Sprintf(g.cast, name), x) }

func variable(typeName string) string { return "a_" + typeName }

// bits is a number that is often at the edge of some type.
func (g generator) bits() uint64 {
	width := 8 << g.IntN(4)
	switch g.IntN(4) {
	case 0:
		return g.Uint64N(20)
	case 1:
		return 1<<(width-g.IntN(2)) - g.Uint64N(3)
	}
	return g.Uint64() >> (64 - width)
}

func (g generator) literal() term {
	switch n := g.bits(); g.IntN(8) {
	case 0:
		return g.atom(g.pick(`'a'`, `'\xfd'`, `'\n'`, "017"))
	case 1:
		return g.atom(fmt.Sprint(n>>1, g.pick("u", "L", "UL", "ll")))
	case 2, 3:
		return g.atom(fmt.Sprintf("%#x", n))
	default:
		return g.atom(fmt.Sprint(n << 1 >> 1))
	}
}

func (g generator) integer(depth int) term {
	if depth <= 0 && g.IntN(3) == 0 {
		return g.literal()
	} else if depth <= 0 {
		return g.atom(variable(g.pick(g.integers...)))
	}
	x, y := g.integer(depth-1), g.integer(depth-1-g.IntN(2))
	switch g.IntN(12) {
	case 0:
		return g.prefix(g.pick("- ", "+ ", "~"), x)
	case 1, 2:
		return g.castTo(g.pick(g.integers...), x)
	case 3: // an even divisor is never -1, which may trap
		return g.infix(x, g.pick("/", "%"), g.infix(g.infix(y, "<<", g.atom("2")), "|", g.atom("2")))
	case 4:
		return g.infix(x, g.pick("<<", ">>"), g.infix(y, "&", g.atom("15")))
	case 5:
		if g.reals == nil {
			return g.truth(depth - 1)
		}
		return g.castTo("int", g.truth(depth-1))
	case 6:
		if g.reals == nil {
			return g.infix(x, "*", g.atom("sizeof<"+g.pick(g.integers...)+">"))
		}
		size := "sizeof(" + g.pick(g.pick(g.integers...), g.pick(g.reals...), variable(g.pick(g.integers...)), "int&&", "s16[3]") + ")"
		return g.infix(g.castTo(g.pick("s16", "s64"), g.atom(variable(g.pick(g.reals...)))), "-", g.atom(size))
	}
	return g.infix(x, g.pick("+", "-", "*", "&", "|", "^"), y)
}

func (g generator) real(depth int) term {
	switch choice := g.IntN(5); {
	case depth <= 0 && choice < 2:
		return g.atom(g.pick("0.1", "2.5f", "1e3", "0.3f", "3.0"))
	case depth <= 0:
		return g.atom(variable(g.pick(g.reals...)))
	case choice == 0:
		return g.castTo(g.pick(g.reals...), g.number(depth-1))
	case choice == 1:
		return g.prefix("- ", g.real(depth-1))
	}
	return g.infix(g.number(depth-1), g.pick("+", "-", "*", "/"), g.real(depth-1))
}

func (g generator) number(depth int) term {
	if g.reals != nil && g.IntN(4) == 0 {
		return g.real(depth)
	}
	return g.integer(depth)
}

func (g generator) truth(depth int) term {
	switch choice := g.IntN(6); {
	case depth > 0 && choice == 0:
		return g.prefix(g.not, g.truth(depth-1))
	case depth > 0 && choice == 1:
		return g.infix(g.truth(depth-1), g.levels[g.IntN(2)][0], g.truth(depth-1))
	}
	return g.infix(g.number(depth-1), g.pick("==", "!=", "<", "<=", ">", ">="), g.number(depth-1))
}

// program gives its variables random values, and at GO shows some expressions over them.
func (g generator) program(count int) (text string, expressions []string) {
	lines := []string{g.opening, "input void GO;"}
	for _, name := range g.integers {
		lines = append(lines, fmt.Sprintf("%s%s %s = %s%#x;", g.decl, name, variable(name), fmt.Sprintf(g.cast, name), g.bits()))
	}
	for _, name := range g.reals {
		lines = append(lines, fmt.Sprintf("%s%s %s = %.3f;", g.decl, name, variable(name), g.NormFloat64()*100))
	}
	lines = append(lines, "await GO;", "_fflush(_stdout);") // naming it gives a board its stdio
	for i := range count {
		e := g.number(i % 4)
		if i%5 == 4 {
			e = g.truth(i % 4)
		}
		lines, expressions = append(lines, "_SHOW("+e.text+");"), append(expressions, e.text)
	}
	return strings.Join(append(lines, "await GO;", "await FOREVER;"), "\n"), expressions
}
