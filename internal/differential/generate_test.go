package differential

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"time"
)

// Timers are multiples of grain, and each input comes at its own offset within one, so no two
// things that began apart are ever due within a millisecond. A board's jitter cannot reorder them.
const (
	grain      = 20 * time.Millisecond
	inputCount = 16
)

// An edge is a change of an input pin.
type edge struct {
	at         time.Duration
	pin, level int
}

func randomEdges(r *rand.Rand) (edges []edge, end time.Duration) {
	var levels [2]int
	for i := range inputCount {
		end += time.Duration(1+r.IntN(2)) * grain
		pin := r.IntN(2)
		levels[pin] ^= 1
		edges = append(edges, edge{end + time.Duration(i+2)*time.Millisecond, 2 + pin, levels[pin]})
	}
	return edges, end + 3*grain + grain - time.Millisecond
}

const preamble = `#include "note.ceu"
input int PIN02, PIN03;
data List with tag NIL; or tag CONS with var int head; var List tail; end end
interface Global with var int a, b; event int e0, e1, e2; end
var int a = 1, b = 2;
event int e0, e1, e2;
function (int x, int y)=>int turn do a = b; b = x - y; return a; end
`

// A generator writes a program in which every loop waits for time or an input.
type generator struct {
	*rand.Rand
	text    strings.Builder
	modern  bool
	serial  int
	classes int  // that are declared so far
	inClass bool // names at the top are reached through `global`
	events  int  // the first internal event that may be emitted, which keeps emits from cycling
}

func randomProgram(r *rand.Rand, size int) string {
	g := &generator{Rand: r}
	g.text.WriteString(preamble)
	for g.inClass = true; g.classes < 2; g.classes++ {
		g.printf("class C%d with var int seed; do\n", g.classes)
		g.block(size - 1)
		g.printf("escape seed;\nend\n")
	}
	g.inClass = false
	g.printf("pool C0[2] few;\npool C1[] many;\npool List[3] list = new List.CONS(1, List.CONS(2, List.NIL()));\npar do\n")
	for range 2 {
		g.printf("loop do\n")
		g.block(size)
		g.printf("await %s;\nend\nwith\n", g.external())
	}
	g.printf("every %s do _note(a); _note(b); end\nend\n", g.external())
	return g.text.String()
}

func (g *generator) printf(format string, args ...any) { fmt.Fprintf(&g.text, format, args...) }

func (g *generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g *generator) fresh() int {
	g.serial++
	return g.serial
}

func (g *generator) top(name string) string {
	if g.inClass && g.modern {
		return "outer." + name
	}
	if g.inClass {
		return "global:" + name
	}
	return name
}

func (g *generator) variable() string { return g.top(g.pick("a", "b")) }

func (g *generator) expression() string {
	return fmt.Sprintf("(%s %s %s) %s %d", g.variable(), g.pick("+", "-", "*", "^"), g.variable(), g.pick("+", "*", "/", "%"), 1+g.IntN(99))
}

func (g *generator) external() string {
	return g.pick("PIN02", "PIN03", "20ms", "40ms", "("+g.variable()+" * 0 + 60)ms")
}

func (g *generator) awaitable() string {
	if g.IntN(3) == 0 {
		return g.top(g.pick("e0", "e1", "e2"))
	}
	return g.external()
}

func (g *generator) instant() {
	switch kind := g.IntN(5); {
	case g.modern:
		g.modernInstant()
	case kind == 4 && !g.inClass:
		g.printf("_note(%s - turn(turn(%s, 1), %s) * %s);\n", g.variable(), g.variable(), g.variable(), g.variable())
	case kind == 0:
		g.printf("%s = %s;\n", g.variable(), g.expression())
	case kind == 1:
		if g.events < 3 {
			g.printf("emit %s => %s;\n", g.top(fmt.Sprint("e", g.events+g.IntN(3-g.events))), g.variable())
		}
	default:
		g.printf("_note(%d);\n", g.fresh())
	}
}

func (g *generator) block(depth int) {
	for range 1 + g.IntN(3) {
		switch kind := g.IntN(10); {
		case kind < 2 || depth <= 0 && kind < 6:
			g.instant()
		case kind < 3 || depth <= 0:
			g.printf("await %s;\n_note(%d);\n", g.awaitable(), g.fresh())
		case kind < 7:
			g.control(depth - 1)
		case kind < 9 || g.inClass || g.modern:
			g.organism(depth - 1)
		default:
			g.data(depth - 1)
		}
	}
}

// around writes blocks between the given lines.
func (g *generator) around(depth int, lines ...string) {
	for i, line := range lines {
		if i > 0 {
			g.block(depth)
		}
		g.printf("%s\n", line)
	}
}

func (g *generator) control(depth int) {
	n, kind := g.fresh(), g.IntN(8)
	if g.modern && (kind == 4 || kind > 5) {
		g.modernControl(depth)
		return
	}
	switch kind {
	case 0:
		g.around(depth, "if "+g.variable()+" % 2 == 0 then", "else", "end")
	case 1:
		g.around(depth, "par/or do", "with", "end")
	case 2:
		g.around(depth, "par/and do", "with", "end")
	case 3:
		g.around(depth, "watching "+g.awaitable()+" do", "end")
	case 4:
		g.around(depth, fmt.Sprintf("do finalize with _note(%d); end", n), "end")
	case 5:
		g.around(depth, "loop do par/and do", "with await "+g.external()+"; if "+g.variable()+" % 3 != 1 then break; end end end")
	case 6:
		g.around(depth, "pause/if "+g.top("e2")+" do", "end")
	default:
		event := g.IntN(3)
		g.around(depth, "par/or do", fmt.Sprintf("with every v%d in %s do _note(v%[1]d);", n, g.top(fmt.Sprint("e", event))))
		g.events = event + 1
		g.instant()
		g.events = 0
		g.printf("end end\n")
	}
}

func (g *generator) organism(depth int) {
	if g.classes == 0 {
		g.control(depth)
		return
	}
	if g.modern {
		g.instance(depth)
		return
	}
	n, class := g.fresh(), g.IntN(g.classes)
	made := fmt.Sprintf("with this.seed = %d; end;", n)
	pool := ""
	if !g.inClass {
		pool = []string{"in few", "in many"}[class]
	}
	switch g.IntN(4) {
	case 0:
		g.around(depth, fmt.Sprintf("do var C%d o%d %s", class, n, made), "end")
	case 1:
		g.printf("do var int r%d = do C%d %s _note(r%[1]d); end\n", n, class, made)
	case 2:
		g.around(depth, fmt.Sprintf("do var C%d&&? p%d = spawn C%[1]d %[3]s %[4]s", class, n, pool, made),
			fmt.Sprintf("if p%d? then kill *p%[1]d!; end end", n))
	default:
		g.around(depth, fmt.Sprintf("do var C%d&&? p%d = spawn C%[1]d %[3]s %[4]s if p%[2]d? then watching *p%[2]d! do", class, n, pool, made),
			fmt.Sprintf("end end if p%d? then kill *p%[1]d!; end end", n))
	}
}

func (g *generator) data(depth int) {
	switch n := g.fresh(); g.IntN(4) {
	case 0:
		g.printf("list = new List.CONS(%s, List.CONS(%d, List.CONS(3, List.CONS(4, List.NIL()))));\n", g.variable(), n)
	case 1:
		g.printf("if list.CONS then list = list.CONS.tail; end\n")
	default:
		g.around(depth, fmt.Sprintf("do var int t%d = traverse n%[1]d in &&list do watching *n%[1]d do _note(n%[1]d:CONS.head);", n),
			fmt.Sprintf("var int r%d = traverse &&n%[1]d:CONS.tail; escape r%[1]d + 1; end escape 0; end; _note(t%[1]d); end", n))
	}
}
