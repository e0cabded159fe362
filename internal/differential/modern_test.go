package differential

import (
	"fmt"
	"math/rand/v2"
)

const modernPreamble = `#include "note.ceu"
input int PIN02;
input int PIN03;
data Exception.Odd with var int number; end
var int a = 1;
var int b = 2;
event int e0;
event int e1;
event int e2;
event bool paused;
var Lock door = _;
var[3*] int ring = [];
code/tight Turn (var int x, var int y) -> int do outer.a = outer.b; outer.b = x - y; escape outer.a; end
`

// randomModernProgram is randomProgram in dialect 0.30, with codes for classes.
func randomModernProgram(r *rand.Rand, size int) string {
	g := &generator{Rand: r, modern: true}
	g.text.WriteString(modernPreamble)
	for g.inClass = true; g.classes < 2; g.classes++ {
		g.printf("code/await Code%d (var int seed, event& int heard) -> (var int shown) -> int throws Exception do\nshown = seed;\n", g.classes)
		g.printf("spawn do var int v = await heard; _note(v); end\n")
		g.block(size - 1)
		g.printf("escape seed;\nend\n")
	}
	g.inClass = false
	g.printf("var Exception? problem;\nloop do catch problem do\n")
	g.printf("pool[2] Code0 pool0;\npool[] Code1 pool1;\npar do\n")
	for range 2 {
		g.printf("loop do\n")
		g.block(size)
		g.printf("await %s;\nend\nwith\n", g.external())
	}
	g.printf("every %s do _note(a); _note(b); end\nend end\n_note(0);\nawait %s;\nend\n", g.external(), g.external())
	return g.text.String()
}

func (g *generator) modernInstant() {
	switch ring := g.top("ring"); g.IntN(7) {
	case 0:
		g.printf("_note(%s - (call Turn(call Turn(%s, 1), %s)) * %s);\n", g.variable(), g.variable(), g.variable(), g.variable())
	case 1:
		g.printf("%s = %s;\n", g.variable(), g.expression())
	case 2, 3:
		g.modernEmit()
	case 4:
		g.printf("if $%s == 3 then _note(%[1]s[0]); $%[1]s = 2; end %[1]s = %[1]s .. [%d];\n", ring, g.fresh())
	default:
		g.printf("_note(%d);\n", g.fresh())
	}
}

func (g *generator) modernEmit() {
	if g.IntN(5) == 0 {
		g.printf("emit %s(%s %% 2 == 0);\n", g.top("paused"), g.variable())
	} else {
		g.printf("emit %s(%s);\n", g.top(fmt.Sprint("e", g.IntN(3))), g.variable())
	}
}

// modernControl writes what control cannot spell, or does not have.
func (g *generator) modernControl(depth int) {
	switch n := g.fresh(); g.IntN(8) {
	case 0:
		g.around(depth, fmt.Sprintf("do/_ do finalize with _note(%d); end", n), "end")
	case 1:
		g.printf("do/_ do finalize with _note(%d);\n", n)
		g.modernEmit()
		g.around(depth, fmt.Sprintf("_note(%d); end", n), "end")
	case 2:
		g.around(depth, "pause/if "+g.top("paused")+" do", "end")
	case 3:
		g.around(depth, "par/or do", fmt.Sprintf("with var int v%d; every v%[1]d in %s do _note(v%[1]d); end end", n, g.top(fmt.Sprint("e", g.IntN(3)))))
	case 4:
		g.around(depth, "lock "+g.top("door")+" do", "end")
	case 5:
		g.around(depth, fmt.Sprintf("do/_ var Exception.Odd? x%d; catch x%[1]d do", n), fmt.Sprintf("end if x%d? then _note(x%[1]d!.number); end end", n))
	case 6:
		thrown := g.pick("Exception x%d = val Exception(_)", "Exception.Odd x%d = val Exception.Odd(_, %[1]d)")
		g.printf("if %s %% 4 == 0 then var %s; throw x%d; end\n", g.variable(), fmt.Sprintf(thrown, n), n)
	default:
		g.around(depth, "do/_ spawn do", "end", "end")
	}
}

func (g *generator) instance(depth int) {
	n, class := g.fresh(), g.IntN(g.classes)
	made := fmt.Sprintf("Code%d(%d, &%s)", class, n, g.top(fmt.Sprint("e", g.IntN(3))))
	pool, own := fmt.Sprint("pool", class), ""
	if g.inClass {
		own = fmt.Sprintf("pool[%s] Code%d %s;", g.pick("", "1"), class, pool)
	}
	alias := fmt.Sprintf("do/_ %s var&? Code%d p%d", own, class, n)
	spawned := alias + " = spawn " + made + g.pick("", " in "+pool) + ";"
	switch g.IntN(6) {
	case 0:
		g.printf("do/_ var int got%d = await %s; _note(got%[1]d); end\n", n, made)
	case 1:
		g.around(depth, fmt.Sprintf("do/_ var int? got%d = watching %s do", n, made), fmt.Sprintf("end; if got%d? then _note(got%[1]d!); end end", n))
	case 2:
		g.around(depth, spawned, fmt.Sprintf("if p%d? then _note(p%[1]d!.shown); end %s end", n, g.pick("", fmt.Sprintf("kill p%d;", n))))
	case 3:
		g.around(depth, spawned+fmt.Sprintf(" watching p%d do _note(p%[1]d.shown);", n), "end end")
	case 4:
		g.printf("%s var int? got%d = await p%[2]d; if got%[2]d? then _note(got%[2]d!); end end\n", spawned, n)
	default:
		g.printf("%s; spawn %s in %s; loop p%d in %[3]s do _note(p%[4]d!.shown); %s end end\n", alias, made, pool, n,
			g.pick("", "await "+g.external()+";", fmt.Sprintf("kill p%d;", n), "emit "+g.top("e0")+"(7);"))
	}
}
